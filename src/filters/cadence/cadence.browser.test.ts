import { expect, test } from 'vitest';
import { distances, levelsOf, psnr, restored } from '../../testing/render.ts';
import { edited, surveyed, waves } from '../../testing/survey.ts';
import { makeTape, splice } from '../../testing/tape.ts';

const SHAPE = { width: 128, height: 96, layout: 'gray', length: 60 };
const take = (seed, options) => makeTape({ ...SHAPE, seed, scene: waves(seed), ...options });
const run = async (tape, ...steps) => restored(tape, steps, { tables: (await surveyed(tape)).tables });
const frame = (tape, n) => edited([tape, 1, n]);
const IVTC = { filter: 'inverse_telecine' };

/** A film's own frames, which the generated tape shows 1.25 video frames apart. */
const filmOf = (seed) => take(seed, { scene: (plane, x, y, time) => waves(seed)(plane, x, y, 1.25 * time) });

test.each([
  ['tff', 0, 50],
  ['bff', 4, 35],
])('%s film with noise of %i comes back frame for frame across an edit', async (scan, luma, least) => {
  const [a, b] = [1, 2].map((seed) => take(seed, { scan, telecine: true, noise: { luma, chroma: 0 } }));
  const film = await run(edited([a, 10], [b, 10, 6]), IVTC);
  expect(film).toMatchObject({ length: 16, format: { rate: [24000, 1001], fieldOrder: 'progressive' } });
  expect(await psnr(film, edited([filmOf(1), 8], [filmOf(2), 8, 5]))).toBeGreaterThan(least);
});

test('a field that an edit has orphaned is deinterlaced', async () => {
  const [a, b] = [1, 2].map((seed) => take(seed, { scan: 'tff', telecine: true }));
  // The second field of frame 7 is the first of picture 6.
  const film = await run(edited([a, 8], [b, 7, 2]), { ...IVTC, decomb: false });
  for (let n = 0; n < film.length; n++) {
    const near = [n - 1, n, n + 1].flatMap((k) => [
      frame(filmOf(1), Math.max(k, 0)),
      frame(filmOf(2), Math.max(k - 4, 0)),
    ]);
    const scores = await Promise.all(near.map((picture) => psnr(frame(film, n), picture)));
    expect(Math.max(...scores), `frame ${n}`).toBeGreaterThan(38);
  }
});

test('after a trim and a crop that swaps the fields, the same frames come back', async () => {
  const crop = { filter: 'crop', top: 1, bottom: 1 };
  const film = await run(
    edited([take(1, { scan: 'tff', telecine: true }), 15]),
    { filter: 'trim', first: 5 },
    crop,
    IVTC,
  );
  expect(await psnr(film, restored(edited([filmOf(1), 8, 4]), [crop]))).toBeGreaterThan(50);
});

test('film whose fields are paired one off is paired rightly', async () => {
  const late = (plane, x, y, time) => waves(1)(plane, x, y, Math.ceil(time));
  const film = await run(edited([take(1, { scan: 'tff', tag: 'tff', scene: late }), 10]), { ...IVTC, pulldown: '2:2' });
  expect(await psnr(edited([film, 8, 1]), edited([take(1), 8, 1]))).toBeGreaterThan(50);
});

test('a video title over film loses its combs', async () => {
  const scene = (plane, x, y, time) =>
    y > 60 && y < 76 && Math.abs(x - 12 * time) < 14 ? 235 : waves(1)(plane, x, y, 1.25 * Math.floor(0.8 * time + 0.3));
  const tape = edited([take(1, { scan: 'tff', scene }), 10]);
  async function combs(decomb) {
    const [luma] = await levelsOf(await run(tape, { ...IVTC, decomb }), 4);
    const rows = (first) => ({ ...luma, height: 10, data: luma.data.subarray(first * luma.width) });
    return distances(rows(63), rows(64)).filter((step) => step > 30).length;
  }
  expect(await combs(true)).toBeLessThan((await combs(false)) / 4);
});

test('each picture is kept once, though the pattern of duplicates slips', async () => {
  const pictures = take(1, { noise: { luma: 3, chroma: 0 } });
  const shown = [0, 1, 1, 2, 3, 4, 5, 5, 6, 7, 8, 8, 9, 10, 11, 12, 13, 13, 14, 15];
  const padded = splice(shown.length, (n) => [pictures, shown[n]]);
  const kept = await run(padded, { filter: 'remove_duplicates', fps: [24000, 1001] });
  expect(kept.length).toBe(16);
  expect(await psnr(kept, pictures)).toBeGreaterThan(80);
});

test('a deinterlacer follows the scan from scene to scene', async () => {
  const [a, b, c] = ['tff', 'bff', 'progressive'].map((scan, k) => take(k + 1, { scan }));
  const step = { filter: 'bwdif', tff: true, reversed_ranges: [[4, 7]], progressive_ranges: [[8, null]] };
  const result = restored(edited([a, 4], [b, 4], [c, 2]), [step]);
  expect(await psnr(edited([result, 4, 2], [result, 4, 10]), edited([a.truth, 4, 2], [b.truth, 4, 2]))).toBeGreaterThan(
    45,
  );
  expect(
    await psnr(
      edited([result, 4, 16]),
      splice(4, (n) => [c, n >> 1]),
    ),
  ).toBeGreaterThan(80);
});
