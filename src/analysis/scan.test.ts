import { describe, expect, test } from 'vitest';
import { makeTape, splice, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const scanOf = async (footage) => {
  const { scan, field_order } = await analyze(footage);
  return [scan, field_order];
};

describe.each(['tff', 'bff', 'progressive'])('%s', (scan) => {
  const layout = 'gray';
  const tag = scan === 'tff' ? 'bff' : 'tff';

  test.each([
    ['clean', {}],
    ['worn', VHS],
    ['very noisy and jittery', { ...VHS, noise: { luma: 10, chroma: 6 }, jitter: 1 }],
    ['slow', { ...VHS, speed: 0.5, width: 320, height: 240 }],
    ['fast', { ...VHS, speed: 20 }],
  ])('is found against the tag when %s', async (_, options) => {
    expect(await scanOf(makeTape({ ...options, length: 6, layout, scan, tag }))).toEqual([scan, scan]);
  });

  test.each([2, 5, 6])('is found when one frame in %i is a duplicate', async (period) => {
    const tape = makeTape({ ...VHS, layout, scan, tag });
    const padded = splice(12, (n) => [tape, Math.floor((n * (period - 1)) / period) % tape.length]);
    expect(await scanOf(padded)).toEqual([scan, scan]);
  });

  test.each([1, 2, 3])('is taken from the tag when only noise and jitter move (seed %i)', async (seed) => {
    expect(await scanOf(makeTape({ ...VHS, layout, seed, speed: 0, tag: scan }))).toEqual([scan, scan]);
  });
});

test.each(['tff', 'bff'])('%s telecine is found with its order, at every phase', async (scan) => {
  const film = makeTape({ ...VHS, layout: 'gray', scan, telecine: true });
  for (let phase = 0; phase < 5; phase++) {
    expect(await scanOf(splice(6, (n) => [film, n + phase]))).toEqual(['telecine', scan]);
  }
});

test('a cut between two stills shows nothing of the scan', async () => {
  const stills = [1, 2].map((seed) => makeTape({ seed, speed: 0, tag: 'bff' }));
  expect(await scanOf(splice(6, (n) => [stills[n < 3 ? 0 : 1], n]))).toEqual(['bff', 'bff']);
});

test.each([0, 0.2, 1])(
  'a tiny progressive clip with cuts and changing noise is progressive at any length (speed %d)',
  async (speed) => {
    const scenes = [0, 3, 8, 1, 5].map((luma, seed) =>
      makeTape({ width: 64, height: 48, layout: 'gray', length: 18_000, seed, speed, noise: { luma, chroma: 0 } }),
    );
    for (const length of [180, 900, 1800, 18_000]) {
      const clip = splice(length, (n) => [scenes[Math.floor(n / 90) % scenes.length], n]);
      expect(await scanOf(clip), `${length} frames`).toEqual(['progressive', 'progressive']);
    }
  },
);

describe('where too little moves to tell, and there is no tag', () => {
  const still = (options) =>
    makeTape({ ...VHS, layout: 'gray', width: 160, height: 480, length: 6, speed: 0.25, ...options });

  test.each(['tff', 'bff'])('an analogue %s tape still has fields', async (scan) => {
    expect((await analyze(still({ scan }), { medium: 'analogue' })).scan).toBe(scan);
  });

  test('a digital one has none', async () => {
    expect((await analyze(still({ speed: 0 }), { medium: 'digital' })).scan).toBe('progressive');
  });
});

test.each([0.05, 0.1, 0.2])('thin level lines that creep by %d of a row are progressive', async (speed) => {
  const scene = (_, x, y, time) => 80 + x / 8 + 110 * Math.exp(-((((y + speed * time) % 31) - 9) ** 2));
  expect(await scanOf(makeTape({ layout: 'gray', scene }))).toEqual(['progressive', 'progressive']);
});
