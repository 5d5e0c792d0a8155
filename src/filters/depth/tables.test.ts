import { expect, test } from 'vitest';
import { DIFFUSIONS } from './diffusion.ts';
import { bayer, voidAndCluster } from './tiles.ts';

test('a Bayer matrix is the published one', () => {
  expect(bayer(4)).toEqual([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);
});

test('void-and-cluster gives every rank once, and its first tenth never touch', () => {
  const ranks = voidAndCluster(64);
  expect(ranks.toSorted((a, b) => a - b)).toEqual([...ranks.keys()]);
  const isDot = (x, y) => ranks[(y % 64) * 64 + (x % 64)] < 409;
  const touches = (x, y) => isDot(x, y) && (isDot(x + 1, y) || [63, 0, 1].some((dx) => isDot(x + dx, y + 1)));
  expect(ranks.filter((_, i) => touches(i % 64, i >> 6))).toEqual([]);
});

test.each(Object.entries(DIFFUSIONS))('%s passes on its share of the error', (name, { weights }) => {
  for (const set of weights) expect(set.reduce((a, b) => a + b)).toBeCloseTo(name === 'atkinson' ? 0.75 : 1, 9);
});

test.each([
  [5, 47, 3, 28],
  [11, 501, 224, 211],
  [25, 1389, 866, 685],
  [35, 657, 360, 551],
  [43, 301, 200, 171],
  [51, 2243, 1720, 741],
  [67, 1030, 1091, 63],
  [74, 97, 76, 22],
  [90, 35, 14, 11],
  [118, 355, 136, 109],
])("level %i has the weights of Ostromoukhov's table", (level, ...parts) => {
  const { weights } = DIFFUSIONS.ostromoukhov;
  const shares = parts.map((part) => expect.closeTo(part / (parts[0] + parts[1] + parts[2]), 9));
  expect([weights[level], weights[255 - level]]).toEqual([shares, shares]);
});
