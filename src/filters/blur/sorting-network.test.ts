import fc from 'fast-check';
import { expect, test } from 'vitest';
import { medianOf } from './sorting-network.ts';

test('the network finds the median of any window', () => {
  const side = fc.integer({ min: 0, max: 5 }).map((radius) => 2 * radius + 1);
  const window = fc.tuple(side, side).chain(([width, height]) => {
    const row = fc.array(fc.integer({ min: 0, max: 200 }), { minLength: width, maxLength: width });
    return fc.array(row, { minLength: height, maxLength: height });
  });
  const findsMedian = (rows) => {
    const sorted = rows.flat().sort((a, b) => a - b);
    expect(medianOf(rows, (a, b) => [Math.min(a, b), Math.max(a, b)])).toBe(sorted[sorted.length >> 1]);
  };
  fc.assert(fc.property(window, findsMedian), { seed: 1, numRuns: 200 });
});
