import { expect, test } from 'vitest';
import { randomFrom } from '../filters/damage/faults.ts';
import { makeTape, splice, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const SHAPE = { width: 320, height: 240, length: 3, scan: 'tff' };

function expectNear(found, truth) {
  for (const plane of ['luma', 'chroma']) {
    expect(found[plane], plane).toBeGreaterThan(0.8 * truth[plane]);
    expect(found[plane], plane).toBeLessThan(1.2 * truth[plane]);
  }
}

test.each([
  ['light', { noise: { luma: 1.5, chroma: 2 } }],
  ['heavy', { noise: { luma: 9, chroma: 6 } }],
  ['shared between lines', { chromaNoiseLines: 2 }],
  ['beside black bars', { borders: { left: 0, top: 40, right: 0, bottom: 40 } }],
])('streaked noise is measured when %s', async (_, options) => {
  const wear = { ...VHS, ...options };
  expectNear((await analyze(makeTape({ ...SHAPE, ...wear }))).noise, wear.noise);
});

test('duplicated frames do not hide noise', async () => {
  const tape = makeTape({ ...SHAPE, ...VHS });
  expectNear((await analyze(splice(6, (n) => [tape, Math.floor(n / 3)]))).noise, VHS.noise);
});

test.each([
  ['texture and motion', {}],
  ['fast motion', { speed: 12 }],
  ['jitter and dropouts', { jitter: 0.5, dropouts: 0.01 }],
])('%s are not noise', async (_, options) => {
  const { noise } = await analyze(makeTape({ ...SHAPE, ...options }));
  expect(Math.max(noise.luma, noise.chroma)).toBeLessThan(1);
});

test.each([1, 3, 7])('sharp, fine texture all over the picture is not noise, at a speed of %i', async (speed) => {
  const random = randomFrom(speed);
  const ripples = Array.from({ length: 12 }, () => [random(-1.2, 1.2), random(-1.6, 1.6), random(0, 7)]);
  const gravel = (x, y) => ripples.reduce((level, [u, v, phase]) => level + 9 * Math.sin(u * x + v * y + phase), 125);
  const scene = (plane, x, y, time) => (plane > 0 ? 128 : gravel(x + 0.9 * speed * time, y + 0.37 * speed * time));
  const { noise } = await analyze(makeTape({ ...SHAPE, layout: 'gray', scene, noise: VHS.noise, jitter: 0.4 }));
  expect(noise.luma / VHS.noise.luma).toBeGreaterThan(0.7);
  expect(noise.luma / VHS.noise.luma).toBeLessThan(1.4);
});

test('fine texture that the fields alias is not noise, if colour is quiet', async () => {
  const random = randomFrom(1);
  const ripples = Array.from({ length: 12 }, () => [random(-1.5, 1.5), random(-2.8, 2.8), random(0, 7)]);
  const grass = (x, y) =>
    ripples.reduce((level, [u, v, phase]) => level + (6 * Math.sin(u * x + v * y + phase)) / Math.hypot(0.5, v), 125);
  const scene = (plane, x, y, time) => (plane > 0 ? 128 : grass(x + 1.3 * time, y + 0.6 * time));
  const { noise } = await analyze(makeTape({ ...SHAPE, scene, noise: { luma: 0.3, chroma: 0.3 } }));
  expect(noise.luma).toBeLessThan(1);
});
