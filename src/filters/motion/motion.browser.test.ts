import { expect, test } from 'vitest';
import { distances, levelsOf, psnr, restored } from '../../testing/render.ts';
import { makeTape, splice } from '../../testing/tape.ts';

const SMALL = { width: 128, height: 96, length: 8 };
const DENOISE = { filter: 'mc_denoise', luma: 4, chroma: 4 };

/** In decibels, of `steps` over `plain`. */
async function gain(options, steps, plain = [], plane = 0) {
  const tape = makeTape({ ...SMALL, ...options });
  const [ours, theirs] = [steps, plain].map((recipe) => psnr(restored(tape, recipe), tape.truth, plane));
  return (await ours) - (await theirs);
}

test.each(['tff', 'bff'])('mc_deinterlace recovers lines that bwdif loses in a %s pan', async (scan) => {
  const options = { scan, tag: scan, length: 5 };
  expect(await gain(options, [{ filter: 'mc_deinterlace' }], [{ filter: 'bwdif' }])).toBeGreaterThan(1);
});

test('mc_deinterlace keeps the recorded rows', async () => {
  const tape = makeTape({ ...SMALL, scan: 'bff', tag: 'bff', noise: { luma: 4, chroma: 4 } });
  const [[source], [made]] = await Promise.all([
    levelsOf(tape, 2),
    levelsOf(restored(tape, [{ filter: 'mc_deinterlace' }]), 4),
  ]);
  const oddRows = ({ data }) => data.filter((_, i) => Math.floor(i / SMALL.width) % 2 === 1);
  expect(oddRows(made)).toEqual(oddRows(source));
});

test.each([0, 1])('mc_denoise beats the plain denoiser in plane %i of a fast pan', async (plane) => {
  const options = { noise: { luma: 4, chroma: 4 }, speed: 7 };
  expect(await gain(options, [DENOISE], [{ ...DENOISE, filter: 'denoise' }], plane)).toBeGreaterThan(1);
});

test('grain puts the luma back', async () => {
  expect(await gain({ noise: { luma: 4, chroma: 0 } }, [{ ...DENOISE, grain: 1 }])).toBeCloseTo(0, 2);
});

test('dejitter steadies lines', async () => {
  expect(await gain({ jitter: 0.6 }, [{ filter: 'dejitter' }])).toBeGreaterThan(2);
});

test('repair_dropouts fills streaks', async () => {
  expect(await gain({ dropouts: 0.03 }, [{ filter: 'repair_dropouts' }])).toBeGreaterThan(6);
});

test('sharpen_colour brings smeared colour closer to the truth', async () => {
  expect(await gain({ bleed: 5, length: 1 }, [{ filter: 'sharpen_colour' }], [], 1)).toBeGreaterThan(1);
});

test.each([DENOISE, { filter: 'repair_dropouts' }])(
  '$filter spares a small thing that is too fast to follow',
  async (step) => {
    const scene = (plane, x, y, time) =>
      plane > 0 ? 128 : Math.abs(x - 30 * time) < 5 && Math.abs(y - 40) < 3 ? 200 : 60;
    const tape = makeTape({ ...SMALL, scene });
    const [[before], [after]] = await Promise.all([levelsOf(tape, 2), levelsOf(restored(tape, [step]), 2)]);
    expect(Math.max(...distances(before, after))).toBeLessThan(4);
  },
);

test('nothing reaches across a cut', async () => {
  const scene = (seed) => makeTape({ ...SMALL, seed, noise: { luma: 4, chroma: 4 } });
  const lastBeforeCut = (seed) =>
    restored(
      splice(8, (n) => [scene(n < 4 ? 1 : seed), n]),
      [{ ...DENOISE, luma: 20 }],
    ).picture(3);
  expect(await lastBeforeCut(2)).toEqual(await lastBeforeCut(3));
});

test.each([
  [1, 1, '4:4:4'],
  [22, 10, '4:2:0'],
])('one flat frame of %ix%i passes through every step', async (width, height, layout) => {
  const tape = makeTape({ width, height: 2 * height, layout, length: 1, tag: 'tff', scene: () => 90 });
  const filters = ['repair_dropouts', 'dejitter', 'mc_denoise', 'mc_deinterlace', 'sharpen_colour'];
  const planes = await levelsOf(
    restored(
      tape,
      filters.map((filter) => ({ filter })),
    ),
    1,
  );
  expect(new Set(planes.flatMap(({ data }) => [...data].map(Math.round)))).toEqual(new Set([90]));
});
