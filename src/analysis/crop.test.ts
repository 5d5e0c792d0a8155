import { describe, expect, test } from 'vitest';
import { makeTape, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const NONE = { left: 0, top: 0, right: 0, bottom: 0 };
const cropOf = async (options) => (await analyze(makeTape({ width: 320, height: 240, length: 3, ...options }))).crop;
const grey = (luma) => (plane, x, y, time) => (plane === 0 ? luma(x, y, time) : 128);
const ripples = (x, y, time) => 120 + 30 * Math.sin((x + 2 * time) / 9) + 20 * Math.sin(y / 13);

test.each([1, 2, 3])('a worn picture that fills the frame is not cropped (seed %i)', async (seed) => {
  expect(await cropOf({ ...VHS, seed, scan: 'tff' })).toEqual(NONE);
});

test.each([
  { left: 8, top: 2, right: 12, bottom: 4 },
  { ...NONE, top: 30, bottom: 30 },
  { ...NONE, left: 40, right: 40 },
])('borders of %o are found through noise', async (borders) => {
  expect(await cropOf({ noise: VHS.noise, borders })).toEqual(borders);
});

test('a soft edge goes with its border', async () => {
  const scene = grey((x, y, time) => 16 + (ripples(x, y, time) - 16) * Math.min(1, Math.max(0, (x - 7) / 5)));
  expect(await cropOf({ scene, layout: 'gray' })).toEqual({ ...NONE, left: 12 });
});

test('sides are rounded up to what the subsampling and the fields allow', async () => {
  const borders = { left: 5, top: 1, right: 3, bottom: 5 };
  expect(await cropOf({ borders, layout: '4:4:4' })).toEqual({ left: 6, top: 2, right: 4, bottom: 6 });
  expect(await cropOf({ borders, layout: '4:1:1', scan: 'bff' })).toEqual({ left: 8, top: 2, right: 4, bottom: 6 });
  expect(await cropOf({ borders, layout: '4:2:0', scan: 'tff' })).toEqual({ left: 6, top: 4, right: 4, bottom: 8 });
});

test.each([4, 8, 14])('%i lines of head switching are found', async (headSwitch) => {
  expect(await cropOf({ ...VHS, scan: 'bff', headSwitch })).toEqual({ ...NONE, bottom: headSwitch });
});

test.each([
  ['a spotlight', (x, y, time) => 16 + ripples(x, y, time) * Math.exp(-((Math.hypot(x - 160, y - 120) / 90) ** 4))],
  ['a night sky', (x, y, time) => (y < 50 ? 17 : ripples(x, y, time))],
  ['a floor that fades to black', (x, y, time) => 16 + ripples(x, y, time) * Math.min(1, Math.max(0, (228 - y) / 90))],
  ['a banner at the bottom', (x, y, time) => (y < 230 ? ripples(x, y, time) : 200)],
])('%s is picture', async (_, luma) => {
  expect(await cropOf({ scene: grey(luma), noise: { luma: 2, chroma: 2 } })).toEqual(NONE);
});

test('torn lines above a black band go with it', async () => {
  const scene = grey((x, y, time) =>
    y >= 234
      ? 16
      : ripples(3 * (x - (y >= 230 ? 20 : 0)), y, time) + 25 * Math.sin((x - (y >= 230 ? 20 : 0)) ** 2 / 300),
  );
  const tape = makeTape({ width: 320, height: 240, length: 3, scene, noise: VHS.noise });
  expect((await analyze(tape, { medium: 'analogue' })).crop).toEqual({ ...NONE, bottom: 10 });
});

describe.each([0, 1])('at a speed of %i', (speed) => {
  const isLine = (place, pitch) => ((place % pitch) + pitch) % pitch < 2;
  test.each([
    ['a tilted grid', (x, y) => (isLine(y + 0.035 * x, 17) || isLine(x - 0.035 * y, 26) ? 220 : 60)],
    ['a brick wall', (x, y) => (isLine(y, 14) || isLine(x + 15 * Math.floor(y / 14), 30) ? 190 : 80)],
    ['a shadow in a corner', (x, y) => Math.min(ripples(x, y, 0), 34 + 0.25 * x + (y > 231 ? 0 : 9))],
    ['the edge of a table', (x, y) => (y + 0.03 * x > 234 ? 70 + 20 * Math.sin(x / 5) : ripples(x, y, 0))],
  ])('%s on a tape is not head switching', async (_, luma) => {
    const scene = grey((x, y, time) => luma(x + speed * time, y + 0.5 * speed * time));
    const tape = makeTape({ ...VHS, width: 320, height: 240, length: 6, scene });
    expect((await analyze(tape, { medium: 'analogue' })).crop).toEqual(NONE);
  });
});

test('a seam in a digital recording is picture', async () => {
  const tape = makeTape({ ...VHS, width: 320, height: 240, length: 3, headSwitch: 8 });
  expect((await analyze(tape, { medium: 'digital' })).crop).toEqual(NONE);
});
