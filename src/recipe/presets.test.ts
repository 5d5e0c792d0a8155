import { expect, test } from 'vitest';
import { built } from '../testing/graph.ts';
import { needsWholeTape, suggest } from './presets.ts';
import { LARGEST_RECIPE_BYTES } from './recipe-file.ts';

const QUIET = {
  medium: 'digital',
  scan: 'progressive',
  field_order: 'progressive',
  crop: { left: 0, top: 0, right: 0, bottom: 0 },
  noise: { luma: 0.6, chroma: 0.4 },
  chroma_shift: { x: 0, y: 0 },
};

const stepsFor = (findings, options) =>
  suggest('fast', built([], { tag: 'progressive', ...options }).format, { ...QUIET, ...findings }).recipe.steps;

test('a quiet picture is denoised only if it came from tape', () => {
  expect(stepsFor({})).toEqual([]);
  expect(stepsFor({ medium: 'analogue' })[0]).toMatchObject({ filter: 'denoise', luma: 1.75, chroma: 1.75 });
});

test('colour is moved in its own samples', () => {
  const [, { shift }] = stepsFor({ medium: 'analogue', chroma_shift: { x: 3, y: 2 } }, { layout: '4:2:0' });
  expect(shift).toEqual([
    [0, 1],
    [0, 1.5],
  ]);
});

test('auto follows motion up to HD', () => {
  const deinterlacer = (size) =>
    suggest('auto', built([], size).format, { ...QUIET, field_order: 'tff' }).recipe.steps.at(-1).filter;
  expect(deinterlacer({ width: 1920, height: 1080 })).toBe('mc_deinterlace');
  expect(deinterlacer({ width: 3840, height: 2160 })).toBe('bwdif');
});

test('pure snow still gets a valid recipe', () => {
  expect(built(stepsFor({ noise: { luma: 70, chroma: 45 } })).length).toBe(12);
});

const [LIGHT, HEAVY] = [2, 6].map((sigma) => ({ luma: sigma, chroma: 2 }));
const VIDEO = { ...QUIET, scan: 'tff', field_order: 'tff', noise: LIGHT, scenes: [0] };
const stretchesOf = (list) =>
  list.map(([field_order, noise], k) => ({ first: 10 * k, last: 10 * k + 9, field_order, noise }));
const autoSteps = (findings) => suggest('auto', built([], { tag: 'tff' }).format, findings).recipe.steps;
const named = (steps, name) => steps.filter(({ filter }) => filter === name);

test('a uniform tape gets the recipe that its samples call for, with a reason for each step', () => {
  const steps = autoSteps({ ...VIDEO, stretches: stretchesOf([['tff', LIGHT]]) });
  expect(steps).toEqual(autoSteps(VIDEO));
  for (const { reason } of steps) expect(reason).toMatch(/^[A-Z].+\.$/);
});

test('thousands of scenes take a step for each strength, in the frames that the step sees', () => {
  const stretches = stretchesOf(Array.from({ length: 4000 }, (_, k) => (k % 2 ? ['bff', HEAVY] : ['tff', LIGHT])));
  const steps = autoSteps({ ...VIDEO, stretches });
  expect(steps).toHaveLength(autoSteps(VIDEO).length + 1);
  expect(named(steps, 'mc_deinterlace')[0].reversed_ranges[1]).toEqual([30, 39]);
  expect(named(steps, 'mc_denoise').map(({ luma, ranges }) => [luma, ranges[0]])).toEqual([
    [2, [0, 19]],
    [6, [20, 39]],
  ]);
  expect(JSON.stringify(steps, null, 4).length).toBeLessThan(LARGEST_RECIPE_BYTES);
});

test('the denoiser never meets a picture twice', () => {
  const order = (findings) =>
    autoSteps({ ...VIDEO, ...findings })
      .map(({ filter }) => filter)
      .filter((name) => /^(mc_|inverse|remove_dup)/.test(name));
  const stretches = stretchesOf([
    ['tff', LIGHT],
    ['progressive', LIGHT],
  ]);
  expect(order({ stretches })).toEqual(['mc_denoise', 'mc_deinterlace']);
  expect(order({ scan: 'telecine' })).toEqual(['inverse_telecine', 'mc_denoise']);
  expect(order({ picture_rate: [25, 1] })).toEqual(['remove_duplicates', 'mc_deinterlace', 'mc_denoise']);
});

test('fast waits for the whole tape only to undo film or duplicates', () => {
  const samples = [{}, { scan: 'telecine' }, { duplicates: true }].map((own) => ({
    ...VIDEO,
    duplicates: false,
    ...own,
  }));
  expect(samples.map((sampled) => needsWholeTape('fast', sampled))).toEqual([false, true, true]);
  expect(needsWholeTape('auto', samples[0])).toBe(true);
});

test('best is auto, with the network right after any repair of damage', () => {
  const filters = (preset, damage) =>
    suggest(preset, built([]).format, { ...QUIET, field_order: 'tff', damage, threshold: 0.5 }).recipe.steps.map(
      ({ filter }) => filter,
    );
  const auto = filters('auto', [0.1, 0.9]);
  expect(filters('best', [0.1, 0.9])).toEqual(auto.toSpliced(auto.indexOf('repair_damage') + 1, 0, 'learned_repair'));
  expect(filters('best', [0.1, 0.2])).toEqual(filters('auto', [0.1, 0.2]));
});
