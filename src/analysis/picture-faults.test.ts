import { expect, test } from 'vitest';
import { suggest } from '../recipe/presets.ts';
import { makeTape, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const TAPE = { ...VHS, width: 192, height: 240, length: 1, scan: 'tff' };
const BORDERS = { left: 8, top: 0, right: 8, bottom: 0 };
const findingsOf = (options) => analyze(makeTape({ ...TAPE, ...options }));

/** Bands from dark to bright, each of which `colour` turns into Y, Cb and Cr. */
const lit = (colour) => (plane, x) => colour((Math.min(Math.floor(x / 24), 6) % 6) / 5)[plane];

test('an everyday tape has none of these faults', async () => {
  const { flagging, halo, levels, cast } = await findingsOf({ borders: BORDERS });
  expect([flagging, halo, levels, cast]).toEqual([undefined, undefined, undefined, undefined]);
});

test.each([6, -6])('a bend of %i is found from the borders', async (bend) => {
  const { flagging } = await findingsOf({ flagging: bend, borders: BORDERS });
  expect(flagging.bend / bend).toBeCloseTo(0.9, 0.5);
});

test('a bend is found from the picture, but a slant all the way down is left', async () => {
  const stripes = (slant) => (_, x, y) => 120 + 60 * Math.sin(0.4 * (x + slant * y));
  expect((await findingsOf({ flagging: 10, scene: stripes(0), jitter: 0.1 })).flagging.bend / 10).toBeCloseTo(0.9, 0.5);
  expect((await findingsOf({ scene: stripes(0.4) })).flagging).toBeUndefined();
});

test('halos are measured', async () => {
  const { halo } = await findingsOf({ sharpening: 0.5 });
  expect(halo.overshoot).toBeCloseTo(0.22, 1);
  expect(halo.width).toBeOneOf([3, 4]);
});

test.each([
  ['a dark stage in blue light', (level) => [18 + 50 * level, 132 + 30 * level, 128]],
  ['a sunset', (level) => [24 + 190 * level, 124 - 40 * level, 132 + 30 * level]],
  ['a red dusk', (level) => [20 + 185 * level, 124 + 6 * level, 141 - 7 * level]],
  ['a garden', (level) => [35 + 130 * level, 118 - 12 * level, 120 - 4 * level]],
  ['fog', (level) => [90 + 90 * level, 134, 124]],
])('%s is not wrong', async (_, colour) => {
  const { levels, cast } = await findingsOf({ scene: lit(colour), borders: BORDERS });
  expect([levels, cast]).toEqual([undefined, undefined]);
});

test('a tint on black and white alike is a cast', async () => {
  const { cast } = await findingsOf({ scene: lit((level) => [18 + 200 * level, 120, 121]) });
  expect(cast).toEqual({ cb: expect.closeTo(-8, -0.5), cr: expect.closeTo(-7, -0.5) });
});

test('levels are wrong if the borders are grey, or the shadows lie below black', async () => {
  const setUp = (plane, x) => (plane > 0 ? 128 : x < 10 || x > 182 ? 32 : 70 + x / 3);
  const quiet = { noise: { luma: 1, chroma: 3 } };
  expect((await findingsOf({ ...quiet, scene: setUp })).levels).toEqual({ black: 32, white: 235 });
  const { levels } = await findingsOf({ ...quiet, scene: lit((level) => [2 + 250 * level, 128, 128]) });
  expect(levels).toEqual({ black: 1, white: 253 });
});

test.each([
  ['a grey fringe', (x) => (x < 4 ? 60 : 120 + x / 2)],
  ['a fringe beside true blanking', (x) => (x < 4 ? 36 : x > 182 ? 16 : 120 + x / 2)],
  ['a margin that follows the picture', (x, y) => (x < 5 ? 22 + y / 9 : 90 + y / 2)],
])('%s at the side of a bright scene is not its black', async (_, luma) => {
  expect((await findingsOf({ scene: (plane, x, y) => (plane > 0 ? 128 : luma(x, y)) })).levels).toBeUndefined();
});

test('whites are wrong if much of an analogue capture lies above white', async () => {
  const levelsOf = async (rows, medium) => {
    const scene = (plane, x, y) => (plane > 0 ? 128 : y < rows ? 252 : 30 + x / 2);
    return (await analyze(makeTape({ ...TAPE, noise: { luma: 1, chroma: 1 }, scene }), { medium })).levels;
  };
  expect(await levelsOf(90, 'analogue')).toEqual({ black: 16, white: 253 });
  expect(await levelsOf(36, 'analogue')).toBeUndefined();
  expect(await levelsOf(90, 'digital')).toBeUndefined();
});

test('a thing that leans over the whole top is no flagging', async () => {
  const scene = (_, x, y) => 120 + 60 * Math.sin(0.4 * (x - 12 * Math.max(0, 1 - y / 60) ** 2));
  expect((await findingsOf({ scene, jitter: 0.1 })).flagging).toBeUndefined();
});

test('auto mends them on a tape, and leaves a digital picture as its maker graded it', async () => {
  const tape = makeTape({ ...TAPE, flagging: 6, sharpening: 0.5, borders: BORDERS });
  const findings = {
    ...(await analyze(tape)),
    field_order: 'tff',
    cast: { cb: 8, cr: 0 },
    levels: { black: 32, white: 235 },
  };
  const filters = (found) => suggest('auto', tape.format, found).recipe.steps.map(({ filter }) => filter);
  expect(filters(findings).join(' ')).toMatch(/deflag crop .* dehalo .* remove_cast levels/);
  const digital = { ...findings, medium: 'digital', noise: { luma: 0, chroma: 0 }, chroma_shift: { x: 0, y: 0 } };
  expect(filters(digital)).toEqual(['set_field_order', 'crop', 'mc_deinterlace']);
});
