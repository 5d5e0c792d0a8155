import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../graph/refusal.ts';
import { makeTape, splice, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const borders = { left: 8, top: 0, right: 6, bottom: 0 };
const WORN = { ...VHS, jitter: 0, scan: 'bff', borders };
const HOURS = 400_000;

function expectWorn({ scan, crop, noise, chroma_shift }) {
  expect({ scan, crop }).toEqual({ scan: 'bff', crop: borders });
  expect(noise.luma).toBeCloseTo(VHS.noise.luma, 0);
  expect(noise.chroma).toBeCloseTo(VHS.noise.chroma, 0);
  expect(chroma_shift.x).toBeCloseTo(VHS.chromaShift.x, 0);
}

test('hours of tape cost six short runs, read in ascending order', async () => {
  const tape = makeTape({ ...WORN, length: HOURS });
  const read = [];
  const picture = (n) => {
    read.push(n);
    return tape.picture(n);
  };
  expectWorn(await analyze({ ...tape, picture }));
  expect(read).toHaveLength(36);
  expect(read).toEqual(read.toSorted((a, b) => a - b));
});

test.each([
  ['black', { scene: (plane) => [16, 128, 128][plane], noise: { luma: 1, chroma: 1 } }],
  [
    'blue screen',
    { scene: (plane, x, y) => (x > 30 && x < 60 && y > 20 && y < 30 ? [235, 128, 128] : [41, 240, 110])[plane] },
  ],
  ['snow', { scene: () => 128, noise: { luma: 45, chroma: 10 } }],
  ['a still title', { speed: 0 }],
])('a tape that is mostly %s is judged by the rest', async (_, options) => {
  const [recording, filler] = [WORN, options].map((wear) => makeTape({ ...wear, length: HOURS }));
  expectWorn(await analyze(splice(HOURS, (n) => [n < HOURS / 8 ? recording : filler, n])));
});

test.each([
  { depth: 8, range: 'full' },
  { depth: 10, range: 'limited' },
  { depth: 16, range: 'full' },
])('findings do not depend on the coding %o', async (coding) => {
  const [found, usual] = await Promise.all(
    [{ ...WORN, coding }, WORN].map((options) => analyze(makeTape({ ...options, length: 6 }))),
  );
  expect([found.scan, found.crop]).toEqual(['bff', borders]);
  for (const plane of ['luma', 'chroma']) expect(found.noise[plane] / usual.noise[plane]).toBeCloseTo(1, 1);
  expect(found.chroma_shift.x).toBeCloseTo(usual.chroma_shift.x, 0);
});

test('any shape and length gives finite findings that leave a picture', async () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 130 }));
  const shapes = fc.record({
    width: side,
    height: side,
    length: fc.integer({ min: 1, max: 7 }),
    layout: fc.constantFrom('gray', '4:1:1', '4:2:0', '4:2:2', '4:4:4'),
    coding: fc.record({ depth: fc.integer({ min: 8, max: 16 }), range: fc.constantFrom('limited', 'full') }),
  });
  const property = fc.asyncProperty(shapes, async (shape) => {
    const { crop, noise, chroma_shift } = await analyze(makeTape({ ...WORN, ...shape }));
    for (const value of [crop, noise, chroma_shift].flatMap(Object.values)) expect(value).toSatisfy(Number.isFinite);
    expect(crop.left + crop.right).toBeLessThan(shape.width);
    expect(crop.top + crop.bottom).toBeLessThan(shape.height);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a capture with no pictures is refused', async () => {
  await expect(analyze(makeTape({ length: 0 }))).rejects.toThrow(Refusal);
});
