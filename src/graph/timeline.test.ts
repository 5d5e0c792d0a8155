import { expect, test } from 'vitest';
import { excerpt, sourceTime } from './timeline.ts';

const SPLICED = [
  { start: 10, duration: 2 },
  { start: 3, duration: 4 },
];

test('an excerpt follows a splice', () => {
  expect(excerpt(SPLICED, 1, 3)).toEqual([
    { start: 11, duration: 1 },
    { start: 3, duration: 1 },
  ]);
  expect(excerpt(SPLICED, 2, 100)).toEqual([SPLICED[1]]);
});

test('each moment maps to the source', () => {
  expect([0, 1.5, 2, 5, 9].map((time) => sourceTime(SPLICED, time))).toEqual([10, 11.5, 3, 6, 7]);
});
