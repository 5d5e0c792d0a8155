import fc from 'fast-check';
import { expect, test } from 'vitest';
import { weighBursts } from './bursts.ts';
import { BOTH_CLEAN, REPEAT } from './temporal.ts';

/** What a pair may show: no change, a burst's start, middle or end, a doubtful middle, or a repeated frame. */
const PAIRS = {
  '.': BOTH_CLEAN,
  '<': [-9, 9, -2],
  x: [-2, -2, 9],
  '>': [9, -9, -2],
  '?': [-8, -8, -0.5],
  '=': REPEAT,
};

const verdicts = (pairs, own = 0) =>
  weighBursts(new Array(pairs.length + 1).fill(own), (n) => PAIRS[pairs[n - 1]])
    .map((odds) => (odds >= 0 ? 'x' : '.'))
    .join('');

test.each([
  ['a burst', '.<xx>.', '..xxx..'],
  ['one ruined frame', '.<>.', '..x..'],
  ['one clean frame in a burst', 'x><x', 'xx.xx'],
  ['a doubtful stretch inside a burst', '.<??>.', '..xxx..'],
  ['the same stretch by itself', '.??.', '.....'],
  ['a burst whose frames are each shown twice', '=<=x=>=', '..xxxx..'],
])('judges %s', (_, pairs, wanted) => {
  expect(verdicts(pairs)).toBe(wanted);
});

test.each([
  ['a steady scene', '....'],
  ['a still', '===='],
  ['a tape of one frame', ''],
])('%s is clean, however damaged its frames look', (_, pairs) => {
  expect(verdicts(pairs, 12)).not.toContain('x');
});

test('a tape played backwards gets the same odds', () => {
  const odds = fc.double({ min: -12, max: 12, noNaN: true });
  const property = fc.property(fc.array(fc.tuple(odds, fc.tuple(odds, odds, odds)), { minLength: 1 }), (rows) => {
    const forwards = weighBursts(
      rows.map(([own]) => own),
      (n) => rows[n][1],
    );
    const swapped = (n) => [1, 0, 2].map((k) => rows[rows.length - n][1][k]);
    const backwards = weighBursts(rows.map(([own]) => own).reverse(), swapped).reverse();
    forwards.forEach((value, n) => expect(backwards[n]).toBeCloseTo(value, 6));
  });
  fc.assert(property, { seed: 1 });
});
