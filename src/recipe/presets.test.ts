import { expect, test } from 'vitest';
import { built } from '../testing/graph.ts';
import { suggest } from './presets.ts';

const QUIET = {
  scan: 'progressive',
  field_order: 'progressive',
  crop: { left: 0, top: 0, right: 0, bottom: 0 },
  noise: { luma: 0.6, chroma: 0.4 },
  chroma_shift: { x: 0, y: 0 },
};

const stepsFor = (findings, options) =>
  suggest('fast', built([], { tag: 'progressive', ...options }).format, { ...QUIET, ...findings }).recipe.steps;

test('a quiet picture is denoised only if its colour shows that it came from tape', () => {
  expect(stepsFor({})).toEqual([]);
  expect(stepsFor({ chroma_shift: { x: 0, y: 4 } })[0]).toMatchObject({ filter: 'denoise', luma: 1.75, chroma: 1.75 });
});

test('colour is moved in its own samples', () => {
  const [, { shift }] = stepsFor({ chroma_shift: { x: 3, y: 2 } }, { layout: '4:2:0' });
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
