import { expect, test } from 'vitest';
import { testExpectedResults } from '../../testing/expected.ts';
import { levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

await testExpectedResults('clip');

async function rowOf(steps) {
  const tape = makeTape({ width: 3, height: 1, layout: 'gray', scene: (_, x) => 20 + 10 * Math.floor(x) });
  const [{ data }] = await levelsOf(restored(tape, steps), 0);
  return Array.from(data);
}

test('a border wider than the picture mirrors it again and again', async () => {
  expect(await rowOf([{ filter: 'pad', left: 7, right: 4 }])).toEqual([
    ...[20, 20, 30, 40, 40, 30, 20],
    ...[20, 30, 40],
    ...[40, 30, 20, 20],
  ]);
});

test('clips narrower than a quad stack without a gap', async () => {
  const steps = [
    { filter: 'crop', left: 2 },
    { filter: 'stack_clips', clips: ['source', 'source'] },
  ];
  expect(await rowOf(steps)).toEqual([40, 20, 30, 40, 20, 30, 40]);
});
