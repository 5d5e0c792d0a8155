import { expect, test } from 'vitest';
import { useStudio } from '../store.ts';
import { entryOf } from './entries.ts';
import { useSetAside } from './set-aside.ts';

function open(name, chosen, steps) {
  useStudio.setState({ tape: { name }, basis: { steps: chosen, strength: 1 }, entries: steps.map(entryOf) });
}

test("opening another tape keeps the user's own steps, and only those", () => {
  const [chosen, tuned] = [[{ filter: 'bwdif' }], [{ filter: 'bwdif', tff: false }]];
  open('first.avi', chosen, chosen);
  open('second.avi', chosen, tuned);
  expect(useSetAside.getState().steps).toBeUndefined();
  open('third.avi', chosen, chosen);
  open('fourth.avi', [], []);
  expect(useSetAside.getState().steps).toEqual({ tape: 'second.avi', recipe: { version: 1, steps: tuned } });
});
