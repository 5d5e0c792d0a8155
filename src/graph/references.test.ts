import fc from 'fast-check';
import { expect, test } from 'vitest';
import { References } from './references.ts';
import { blankTables, type Tables } from './tables.ts';

function tablesOf(
  scores: ArrayLike<number>,
  cuts = [0],
  similarity: (a: number, b: number) => number = () => 0,
): Tables {
  return {
    ...blankTables({ rate: [30, 1], height: 480 }),
    length: scores.length,
    scenes: cuts.map((first) => ({ first, levels: [] })),
    damage: { threshold: 0.5, scoreAt: (n) => scores[n], similarity },
  };
}

test('references are different, clean, from the same scene, and five if there are five', () => {
  const tapes = fc.tuple(fc.array(fc.constantFrom(0, 1), { minLength: 1, maxLength: 90 }), fc.array(fc.nat(89)));
  const property = fc.property(tapes, ([scores, places]) => {
    const cuts = [...new Set([0, ...places.filter((n) => n < scores.length)])].sort((a, b) => a - b);
    const sceneOf = (n: number) => cuts.findLastIndex((first) => first <= n);
    const references = new References(tablesOf(scores, cuts));
    scores.forEach((_, n) => {
      const usable = [...scores.keys()].filter((other) => scores[other] === 0 && sceneOf(other) === sceneOf(n));
      const chosen = references.of(n);
      expect(new Set(chosen).size).toBe(Math.min(5, usable.length));
      expect(usable).toEqual(expect.arrayContaining(chosen));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a frame that looks alike beats a nearer one, and among equals the nearer wins', () => {
  const scores = [0, 0, 0, 0, 0, 0, 1, 1, 0, 0];
  const references = new References(tablesOf(scores, [0], (_, other) => (other === 0 ? 0.9 : 0.5)));
  expect(references.of(6)).toEqual([0, 5, 4, 8, 3]);
});

test("the user's marks overrule the scores, and a pin leads within its scene alone", () => {
  const tables = tablesOf([0, 0, 1, 1, 0.3, 1, 0, 1], [0, 6]);
  const marks = { threshold: 0.2, damaged: [[0, 0]], clean: [[2, 2]], pinned: [5] } as const;
  const references = new References(tables, marks);
  expect([...Array(8).keys()].filter((n) => references.isDamaged(n))).toEqual([0, 3, 4, 7]);
  expect([references.of(0), references.of(7)]).toEqual([[5, 1, 2], [6]]);
});

test('a frame of a two-hour tape is compared with few others', () => {
  let compared = 0;
  const scores = new Float32Array(216_000).map((_, n) => n % 3);
  expect(new References(tablesOf(scores, [0], () => 0 * compared++)).of(100_000)).toHaveLength(5);
  expect(compared).toBeLessThanOrEqual(60);
});

test('a frame that only just passed for clean is the last choice', () => {
  expect(new References(tablesOf([0, 0.01, 0, 1, 0.3, 1])).of(5)).toEqual([2, 1, 0, 4]);
});
