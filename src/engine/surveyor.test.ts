import { expect, test } from 'vitest';
import { makeTape } from '../testing/tape.ts';
import { Surveyor } from './surveyor.ts';

const tape = makeTape({ width: 16, height: 8, length: 30 });

test('the pass goes on while anyone waits, stops when nobody does, and can be taken up again', async () => {
  const [first, second] = [new AbortController(), new AbortController()];
  let furthest = 0;
  const picture = (n) => {
    furthest = n;
    if (n === 5) first.abort();
    if (n === 15) second.abort();
    return tape.picture(n);
  };
  const surveyor = new Surveyor({ ...tape, picture }, () => false);
  const outcomes = await Promise.allSettled([first, second].map(({ signal }) => surveyor.wait('scenes', signal)));
  await new Promise((resume) => setTimeout(resume, 50));
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(furthest).toSatisfy((n) => n >= 15 && n < 22);
  expect((await surveyor.wait('scenes', new AbortController().signal)).tables.scenes).toHaveLength(1);
});

test('a frame that cannot be read fails the wait', async () => {
  const surveyor = new Surveyor({ ...tape, picture: () => Promise.reject(new Error('gone')) }, () => false);
  await expect(surveyor.wait('scenes', new AbortController().signal)).rejects.toThrow('gone');
});
