import { expect, test } from 'vitest';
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
