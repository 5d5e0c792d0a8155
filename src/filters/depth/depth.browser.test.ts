import { describe, expect, test } from 'vitest';
import { levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';
import { DIFFUSIONS } from './diffusion.ts';

const SIDE = 64;
const TYPES = ['ordered', 'random', 'void', 'quasirandom', ...Object.keys(DIFFUSIONS)];
const FRACTIONS = [0.01, 0.03, 0.06, 0.125, 0.25, 1 / 3, 0.4, 0.5, 0.62, 0.75, 0.9, 0.98];
const DEEP = { depth: 16, range: 'limited' };

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const gray = (scene, options) =>
  makeTape({ width: SIDE, height: SIDE, layout: 'gray', coding: DEEP, scene, ...options });
const dithered = (tape, dither_type, more) => restored(tape, [{ filter: 'depth', bitdepth: 8, dither_type, ...more }]);
const lumaOf = async (footage, n = 0) => Array.from((await levelsOf(footage, n))[0].data);

/** What the dither adds to a flat area that lies `fraction` above a code. */
async function errorsOf(type, fraction) {
  const tape = gray(() => 100 + fraction);
  const [[level], codes] = await Promise.all([lumaOf(tape), lumaOf(dithered(tape, type))]);
  return codes.map((code) => code - level);
}

/** The power of the error that is left in the means of all 8x8 squares. */
function lowFrequencyPower(errors) {
  const square = (x, y) => Array.from({ length: 64 }, (_, i) => errors[(y + (i >> 3)) * SIDE + x + (i & 7)]);
  return mean(Array.from({ length: 57 * 57 }, (_, i) => mean(square(i % 57, Math.floor(i / 57))) ** 2));
}

describe.each(TYPES)('%s', (type) => {
  test('keeps the mean of a flat area', async () => {
    for (const fraction of FRACTIONS) {
      const miss = Math.abs(mean(await errorsOf(type, fraction)));
      expect(miss, `at ${fraction}`).toBeLessThanOrEqual(type === 'atkinson' ? 0.25 : 0.05);
    }
  });

  test.each([
    [45, 37],
    [1, 1],
  ])('gives one of the two nearest codes at %ix%i, the same on every run', async (width, height) => {
    const tape = makeTape({ width, height, layout: '4:2:0', coding: DEEP });
    const [exact, first, second] = await Promise.all(
      [tape, dithered(tape, type), dithered(tape, type)].map((footage) => levelsOf(footage, 1)),
    );
    expect(second).toEqual(first);
    first.forEach(({ data }, plane) => {
      expect(data.every(Number.isInteger)).toBe(true);
      // Ostromoukhov's weights vary, so a sample can receive a little more than half a code.
      const reach = type === 'ostromoukhov' ? 1.25 : 1;
      expect(data.filter((code, i) => Math.abs(code - exact[plane].data[i]) > reach)).toHaveLength(0);
    });
  });

  test.each([8, 10, 16])('leaves %i-bit samples as they are', async (bitdepth) => {
    const tape = makeTape({ width: 70, height: 70, coding: { depth: bitdepth, range: 'limited' } });
    expect(await levelsOf(dithered(tape, type, { bitdepth }), 0)).toEqual(await levelsOf(tape, 0));
  });

  test('clips to the codes of the range, and passes no error on from the clipping', async () => {
    const tape = gray((_, x) => (x < 20 ? 2 : x < 40 ? 250 : 16));
    const codes = await lumaOf(dithered(tape, type, { range_out: 'full' }));
    expect(codes).toEqual((await lumaOf(tape)).map((level) => Math.min(Math.max(level, 16), 235)));
  });
});

test.each(TYPES.filter((type) => !['random', 'atkinson'].includes(type)))(
  '%s has under half the low-frequency error of random',
  async (type) => {
    for (const fraction of [0.125, 0.3, 0.5, 0.8]) {
      const [own, random] = [await errorsOf(type, fraction), await errorsOf('random', fraction)];
      expect(lowFrequencyPower(own)).toBeLessThan(lowFrequencyPower(random) / 2);
    }
  },
);

test("ordered is Bayer's pattern", async () => {
  const isUp = (await errorsOf('ordered', 0.5)).map((error) => error > 0);
  expect(isUp).toEqual(isUp.map((_, i) => (i + Math.floor(i / SIDE)) % 2 === 1));
  const errors = await errorsOf('ordered', 0.3);
  expect(errors).toEqual(errors.map((_, i) => errors[(Math.floor(i / SIDE) % 16) * SIDE + (i % 16)]));
});

test("random's error is uncorrelated between neighbours, and between frames", async () => {
  const footage = dithered(
    gray(() => 100.5),
    'random',
  );
  const [first, second] = await Promise.all([0, 1].map((n) => lumaOf(footage, n)));
  const correlation = (other) => mean(first.map((code, i) => 4 * (code - 100.5) * (other(i) - 100.5)));
  for (const lag of [1, 2, SIDE - 1, SIDE, SIDE + 1]) {
    expect(Math.abs(correlation((i) => first[(i + lag) % first.length]))).toBeLessThan(0.05);
  }
  expect(Math.abs(correlation((i) => second[i]))).toBeLessThan(0.05);
});

test.each(['void', 'quasirandom'])('%s depends on position only', async (type) => {
  const flat = await lumaOf(
    dithered(
      gray(() => 100.3),
      type,
    ),
  );
  const beside = await lumaOf(
    dithered(
      gray((_, x) => (x < 20 ? 57.8 : 100.3)),
      type,
    ),
    5,
  );
  const right = (codes) => codes.filter((_, i) => i % SIDE >= 24);
  expect(right(beside)).toEqual(right(flat));
});

test('auto is void', async () => {
  expect(await errorsOf('auto', 0.3)).toEqual(await errorsOf('void', 0.3));
});

test('atkinson keeps an area near a code flat', async () => {
  expect(new Set(await errorsOf('atkinson', 0.1)).size).toBe(1);
});

test.each(Object.entries(DIFFUSIONS))('%s is the textbook scan', async (type, { serpentine, taps, weights }) => {
  // Rows that lie on a code pass no error on, so they make the run-up to the first band void.
  const tape = gray((_, x, y) => (y < 10 ? 100 : 100.1 + 0.8 * ((0.37 * x + 0.11 * y) % 1)), { height: 24 });
  const exact = await lumaOf(tape);
  const wanted = [...exact];
  for (let y = 0; y < 24; y++) {
    const step = serpentine && y % 2 ? -1 : 1;
    for (let x = step > 0 ? 0 : SIDE - 1; x >= 0 && x < SIDE; x += step) {
      const at = y * SIDE + x;
      const error = wanted[at] - Math.round(wanted[at]);
      wanted[at] = Math.round(wanted[at]);
      taps.forEach(([ahead, below], tap) => {
        const column = x + step * ahead;
        const share = weights[Math.floor((exact[at] % 1) * weights.length + 1e-9)][tap];
        if (column >= 0 && column < SIDE && y + below < 24) wanted[(y + below) * SIDE + column] += share * error;
      });
    }
  }
  // The scan is chaotic, so only the first rows can be held to a result in doubles.
  expect((await lumaOf(dithered(tape, type))).slice(0, 14 * SIDE)).toEqual(wanted.slice(0, 14 * SIDE));
});

test.each(Object.keys(DIFFUSIONS))('%s leaves no seam between bands', async (type) => {
  const width = 512;
  const codes = await lumaOf(
    dithered(
      gray(() => 100.3, { width }),
      type,
    ),
  );
  const rows = (first) => mean(codes.slice(first * width, (first + 4) * width));
  expect(Math.abs(rows(30) - rows(46))).toBeLessThan(0.05);
});
