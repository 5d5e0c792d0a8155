import { expect, test } from 'vitest';
import { suggest } from '../recipe/presets.ts';
import { labelled } from '../testing/survey.ts';
import { makeTape, splice } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const LABELS = 'xxxxxx....xxxxxxx....xxxxxxx';
const { damage, length } = labelled(LABELS);
const options = { width: 192, height: 144, length, scan: 'progressive' } as const;
const [quiet, wild] = [2, 12].map((sigma) => makeTape({ ...options, noise: { luma: sigma, chroma: sigma } }));
const tape = splice(length, (n) => [damage.scoreAt(n) ? wild : quiet, n]);

test("a tape's own noise is measured between its bursts of damage", async () => {
  const [all, between] = await Promise.all([analyze(tape), analyze(tape, { isClean: (n) => LABELS[n] === '.' })]);
  expect(all.noise.luma).toBeGreaterThan(4);
  expect(between.noise.luma).toBeCloseTo(2, 0);
});

test('auto repairs damage if there is any, and fast never does', async () => {
  const findings = await analyze(quiet);
  const filters = (preset: 'auto' | 'fast', scores: number[]) =>
    suggest(preset, quiet.format, { ...findings, damage: scores, threshold: 0.5 }).recipe.steps.map(
      ({ filter }) => filter,
    );
  expect(filters('auto', [0.1, 0.5])).toContain('repair_damage');
  expect(filters('auto', [0.1, 0.4])).not.toContain('repair_damage');
  expect(filters('fast', [0.1, 0.9])).not.toContain('repair_damage');
});

test('auto neither repairs nor claims a frame whose scene has no clean one', async () => {
  const findings = { ...(await analyze(quiet)), threshold: 0.5 };
  const suggested = (scores, scenes) => suggest('auto', quiet.format, { ...findings, damage: scores, scenes });
  for (const { recipe, account } of [suggested([0.9], [0]), suggested([0.1, 0.1, 0.9, 0.9], [0, 2])]) {
    expect(recipe.steps.map(({ filter }) => filter)).not.toContain('repair_damage');
    expect(account).not.toMatch(/damage/);
  }
  const repair = suggested([0.1, 0.9, 0.9, 0.9], [0, 2]).recipe.steps.find(({ filter }) => filter === 'repair_damage');
  expect(repair.reason).toMatch(/^One frame is damaged/);
});
