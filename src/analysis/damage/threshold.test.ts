import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { embeddedScorer } from './embedded.ts';
import { findThreshold, otsu } from './threshold.ts';

const ramp = (from, to, count) => Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
const damagedIn = (scores, scale) => {
  const threshold = findThreshold(scores, scale);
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
    expect(between(scores, otsu(scores)?.threshold ?? 0)).toBeCloseTo(best, 3);
  });
  fc.assert(property, { seed: 1 });
});

describe('with a trained scorer', () => {
  test.each([
    ['a clean tape', ramp(0, 0.1, 50), 0],
    ['a clean scene and a worn one', [...ramp(0, 0.05, 50), ...ramp(0.35, 0.48, 50)], 0],
    ['a tape that is damaged throughout', ramp(0.8, 1, 50), 50],
    ['bursts', [...ramp(0, 0.2, 30), ...ramp(0.7, 1, 20)], 20],
    ['bursts on a very worn tape', [...ramp(0.4, 0.6, 30), ...ramp(0.9, 1, 20)], 20],
    ['one bad frame in two hours', [...ramp(0, 0.3, 216_000), 0.9], 1],
    ['one clean frame', [0.1], 0],
    ['one damaged frame', [0.9], 1],
    ['equal clean scores', [0.2, 0.2, 0.2], 0],
    ['equal damaged scores', [0.9, 0.9, 0.9], 3],
  ])('%s', (_, scores, damaged) => {
    expect(damagedIn(scores, embeddedScorer.scale)).toBe(damaged);
  });
});

describe('with scores that mean nothing by themselves', () => {
  test.each([
    ['two clear classes', [...ramp(0.2, 0.22, 30), ...ramp(0.27, 0.29, 20)], 20],
    ['an even spread', ramp(0.15, 0.3, 50), 0],
    ['two classes that hardly differ', [0.2, 0.2, 0.205, 0.205], 0],
    ['equal scores', [-0.1, -0.1], 0],
    ['one frame', [0.3], 0],
  ])('%s', (_, scores, damaged) => {
    expect(damagedIn(scores, { gap: 0.02 })).toBe(damaged);
  });
});
