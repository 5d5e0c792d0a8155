import { describe, expect, test } from 'vitest';
import { makeTape, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const shiftOf = async (options) =>
  (await analyze(makeTape({ width: 256, height: 192, length: 2, ...options }))).chroma_shift;

describe.each([
  ['4:4:4', 'left', 'progressive'],
  ['4:2:2', 'left', 'tff'],
  ['4:2:0', 'left', 'bff'],
  ['4:2:0', 'center', 'progressive'],
  ['4:2:0', 'top_left', 'progressive'],
  ['4:1:1', 'left', 'bff'],
  ['4:1:1', 'center', 'bff'],
])('%s, sited %s, %s', (layout, siting, scan) => {
  test('colour in place is exactly in place', async () => {
    expect(await shiftOf({ layout, siting, scan })).toEqual({ x: 0, y: 0 });
  });

  test.each([
    { x: 2.5, y: 1.5 },
    { x: -4, y: 6 },
  ])('%o is found within half a sample', async (chromaShift) => {
    const { x, y } = await shiftOf({ ...VHS, layout, siting, scan, chromaShift });
    expect(x).toBeCloseTo(chromaShift.x, 0);
    expect(y).toBeCloseTo(chromaShift.y, 0);
  });
});

test.each([1, 2, 3])('the chroma noise of a black-and-white scene shows no shift (seed %i)', async (seed) => {
  const scene = (plane, x, y) => (plane === 0 ? 120 + 60 * Math.tanh(4 * Math.sin(x / 7) * Math.sin(y / 9)) : 128);
  expect(await shiftOf({ ...VHS, seed, scene })).toEqual({ x: 0, y: 0 });
});

test('ruled lines show no shift, though they match at every multiple of their pitch', async () => {
  const scene = (plane, x, y) => [120, 128, 128][plane] + (y % 10 < 2 ? [-80, 25, -25][plane] : 0);
  expect(await shiftOf({ noise: VHS.noise, scene })).toEqual({ x: 0, y: 0 });
});

test('a slight shift is believed only of a tape', async () => {
  const tape = makeTape({ width: 256, height: 192, length: 2, chromaShift: { x: 1.2, y: 0 } });
  expect((await analyze(tape, { medium: 'analogue' })).chroma_shift.x).toBeCloseTo(1.2, 0);
  expect((await analyze(tape, { medium: 'digital' })).chroma_shift).toEqual({ x: 0, y: 0 });
});
