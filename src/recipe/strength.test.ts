import { expect, test } from 'vitest';
import { checkSteps } from './recipe.ts';
import { atStrength, STRONGEST } from './strength.ts';

const CLEANING = [
  { filter: 'denoise', luma: 20, chroma: 0 },
  { filter: 'mc_denoise', luma: 3, chroma: 20, ranges: [[0, 9]] },
  { filter: 'repair_dropouts', threshold: 100 },
  { filter: 'repair_dropouts', threshold: 2 },
  { filter: 'repair_damage' },
  { filter: 'dejitter' },
  { filter: 'dehalo', overshoot: 1 },
  { filter: 'sharpen_colour' },
];

test('every strength gives steps that can run', () => {
  for (let strength = 0; strength <= STRONGEST; strength += 0.05) {
    expect(checkSteps(CLEANING.map((step) => atStrength(step, strength)))).toHaveLength(CLEANING.length);
  }
});

test.each([
  [{ filter: 'denoise', luma: 3, chroma: 5 }, 0.5, { luma: 1.5, chroma: 2.5 }],
  [{ filter: 'sharpen_colour' }, 1.2, { strength: 1.2 }],
  [{ filter: 'repair_dropouts', threshold: 12 }, 2, { threshold: 8 }],
  [{ filter: 'dejitter' }, 1, {}],
  [{ filter: 'repair_damage' }, 0, { enabled: false }],
  [{ filter: 'crop', left: 8 }, 0, {}],
  [{ filter: 'bwdif' }, 2, {}],
])('%j at %d changes by %j', (step, strength, changes) => {
  expect(atStrength(step, strength)).toStrictEqual({ ...step, ...changes });
});
