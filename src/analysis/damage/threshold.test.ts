import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findThreshold, otsu, relativeScores } from './threshold.ts';

const ramp = (from, to, count) => Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
const damagedIn = (scores) => {
  const threshold = findThreshold(scores, { least: 0.006, most: 0.014 });
  return scores.filter((score) => score >= threshold).length;
};

test("Otsu's split is the best of all splits", () => {
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const between = (scores, threshold) => {
    const [low, high] = [scores.filter((x) => x < threshold), scores.filter((x) => x >= threshold)];
    return low.length * high.length && low.length * high.length * (mean(high) - mean(low)) ** 2;
  };
  const lists = fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 2, maxLength: 40 });
  const property = fc.property(lists, (scores) => {
    const best = Math.max(...scores.map((score) => between(scores, score)));
    expect(between(scores, otsu(scores) ?? 0)).toBeCloseTo(best, 3);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['two clear classes', [...ramp(-0.004, 0, 30), ...ramp(0.02, 0.05, 20)], 20],
  ['damage of two strengths', [...ramp(-0.004, 0, 5), ...ramp(0.016, 0.02, 20), ...ramp(0.08, 0.09, 20)], 40],
  ['one bad frame in two hours', [...ramp(-0.01, 0, 216_000), 0.03], 1],
  ['an even spread', ramp(-0.01, 0.005, 50), 0],
  ['equal scores', [0, 0], 0],
])('the threshold parts %s', (_, scores, damaged) => {
  expect(damagedIn(scores)).toBe(damaged);
});

test("a score counts from its own scene's steady frames, and a steady frame is never above them", () => {
  const scores = [1, 1, 5, 1, 3, 11, 11, 15, 22, 20];
  const isSteady = (n) => '..x....xxx'[n] === '.';
  expect(relativeScores(scores, isSteady, [0, 5, 8])).toEqual([0, 0, 4, 0, 0, 0, 0, 4, 2, 0]);
});
