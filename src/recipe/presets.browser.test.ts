import { expect, test } from 'vitest';
import { analyze } from '../analysis/analyze.ts';
import { psnr, restored } from '../testing/render.ts';
import { makeTape, VHS } from '../testing/tape.ts';
import { suggest } from './presets.ts';

const suggestionFor = async (tape, preset = 'fast') => suggest(preset, tape.format, await analyze(tape));

test('a worn tape with the wrong tag comes out closer to the truth than by deinterlacing alone', async () => {
  const tape = makeTape({ ...VHS, scan: 'bff', tag: 'tff', length: 6 });
  const { recipe, account } = await suggestionFor(tape);
  const [ours, plain] = [restored(tape, recipe.steps), restored(tape, [{ filter: 'bwdif', tff: false }])];
  expect(ours.format).toEqual(tape.truth.format);
  expect(account).toMatch(/noise, colour outside its outlines and interlacing/);
  for (const plane of [0, 1]) {
    expect(await psnr(ours, tape.truth, plane)).toBeGreaterThan((await psnr(plain, tape.truth, plane)) + 2);
  }
});

test('auto is well ahead of fast on a worn tape', async () => {
  const tape = makeTape({ ...VHS, scan: 'tff', length: 6 });
  const score = async (preset) => psnr(restored(tape, (await suggestionFor(tape, preset)).recipe.steps), tape.truth);
  expect(await score('auto')).toBeGreaterThan((await score('fast')) + 1.5);
});

test('borders are cropped', async () => {
  const tape = makeTape({ ...VHS, borders: { left: 12, right: 8, top: 0, bottom: 0 }, length: 6 });
  const { width } = restored(tape, (await suggestionFor(tape)).recipe.steps).format;
  expect(width).toBeLessThanOrEqual(172);
  expect(width).toBeGreaterThan(162);
});

test('a clean source is left alone', async () => {
  expect((await suggestionFor(makeTape({ tag: 'progressive' }), 'auto')).recipe.steps).toEqual([]);
});
