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

test('mc_denoise does not count a repeated picture', async () => {
  const tape = makeTape({ ...SMALL, noise: { luma: 4, chroma: 4 } });
  const step = { ...DENOISE, radius: 1 };
  // Frame 1 is held while frames 2 and 3 are lost.
  const held = splice(6, (n) => [tape, n === 2 || n === 3 ? 1 : n]);
  const alone = splice(1, () => [tape, 1]);
  const [[ours], [theirs]] = await Promise.all([
    levelsOf(restored(held, [step]), 2),
    levelsOf(restored(alone, [step]), 0),
  ]);
  expect(Math.max(...distances(ours, theirs))).toBeLessThan(0.05);
});

test('mc_denoise keeps a sharp edge of colour', async () => {
  const tape = makeTape({ ...SMALL, scene: (plane, x) => (plane > 0 && x > 60 ? 200 : 80) });
  const [[, before], [, after]] = await Promise.all([
    levelsOf(tape, 2),
    levelsOf(restored(tape, [{ ...DENOISE, chroma: 1 }]), 2),
  ]);
  expect(Math.max(...distances(before, after))).toBeLessThan(4);
});

test('grain puts the luma back', async () => {
  expect(await gain({ noise: { luma: 4, chroma: 0 } }, [{ ...DENOISE, grain: 1 }])).toBeCloseTo(0, 2);
});

test('dejitter steadies lines', async () => {
  expect(await gain({ jitter: 0.6 }, [{ filter: 'dejitter' }])).toBeGreaterThan(2);
});

test('deflag undoes a bend that it is told of', async () => {
  expect(
    await gain({ flagging: 6, height: 240, length: 1 }, [{ filter: 'deflag', bend: 5, lines: 56 }]),
  ).toBeGreaterThan(8);
});

test.each(['left', 'right'])('deflag finds the rest of a bend from the %s border', async (side) => {
  const borders = { left: 0, top: 0, right: 0, bottom: 0, [side]: 7 };
  const step = { filter: 'deflag', bend: 4, lines: 56 };
  const options = { flagging: 9, borders, length: 1, width: 192, height: 240 };
  expect(await gain(options, [step], [{ ...step, borders: false }])).toBeGreaterThan(3);
});

test('dehalo trims rims', async () => {
  expect(await gain({ sharpening: 0.5, length: 1 }, [{ filter: 'dehalo' }])).toBeGreaterThan(2);
});

test('dehalo spares thin lines, texture and plain edges', async () => {
  const scene = (_, x, y) => (y < 32 ? (x % 16 < 2 ? 220 : 60) : y < 64 ? 120 + 50 * Math.sin(x) : x < 64 ? 40 : 200);
  const tape = makeTape({ ...SMALL, scene });
  const [[before], [after]] = await Promise.all([
    levelsOf(tape, 0),
    levelsOf(restored(tape, [{ filter: 'dehalo' }]), 0),
  ]);
  expect(Math.max(...distances(before, after, [8, 0]))).toBeLessThan(1);
});

test('dehalo spares the highlight on a narrow thing', async () => {
  const scene = (_, x) => (Math.abs(x - 60) < 2 ? 220 : Math.abs(x - 60) < 5 ? 150 : 30);
  const [{ data }] = await levelsOf(restored(makeTape({ ...SMALL, scene }), [{ filter: 'dehalo' }]), 0);
  expect(data[60]).toBeCloseTo(220, 0);
});

test('estimate_motion shows a pan to the left and up, and no trust at the end', async () => {
  const shown = restored(makeTape(SMALL), [{ filter: 'estimate_motion', show: 'motion' }]);
  const at = async (n) => (await levelsOf(shown, n)).map(({ data }) => data.toSorted()[data.length / 2]);
  const [[luma, cb, cr], end] = await Promise.all([at(2), at(7)]);
  expect([luma > 90, cb < 124, cr < cb - 8]).toEqual([true, true, true]);
  expect(end).toEqual([16, 128, 128]);
});

test('a longer reach lets later steps follow a whip pan', async () => {
  const options = { noise: { luma: 4, chroma: 4 }, speed: 26, length: 4 };
  expect(await gain(options, [{ filter: 'estimate_motion', reach: 7 }, DENOISE], [DENOISE])).toBeGreaterThan(0.3);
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
  const filters = ['deflag', 'repair_dropouts', 'dejitter', 'mc_denoise', 'mc_deinterlace', 'dehalo', 'sharpen_colour'];
  const planes = await levelsOf(
    restored(
      tape,
      filters.map((filter) => ({ filter })),
    ),
    1,
  );
  expect(new Set(planes.flatMap(({ data }) => [...data].map(Math.round)))).toEqual(new Set([90]));
});
