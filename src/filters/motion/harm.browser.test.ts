import { expect, test } from 'vitest';
import { OVERLAYS, overlaid, worstHarm } from '../../testing/overlays.ts';
import { distances, levelsOf, psnr, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

const DROPOUTS = [{ filter: 'repair_dropouts' }];
const names = Object.keys(OVERLAYS);

test.each(names.flatMap((name) => ['progressive', 'tff'].map((scan) => [name, scan])))(
  'repair_dropouts spares %s in a %s clip',
  async (name, scan) => {
    const tape = overlaid(OVERLAYS[name], { scan, tag: scan });
    expect(await worstHarm(restored(tape, DROPOUTS), tape, [2, 3, 4])).toBeLessThan(2);
  },
);

test('repair_dropouts fills streaks beside a stamp', async () => {
  const [truth, tape] = [0, 0.02].map((dropouts) => overlaid(OVERLAYS['a stamp that comes and goes'], { dropouts }));
  expect(await psnr(restored(tape, DROPOUTS), truth)).toBeGreaterThan((await psnr(tape, truth)) + 6);
});

test.each(names)('dejitter does not move %s', async (name) => {
  const tape = overlaid(OVERLAYS[name]);
  expect(await worstHarm(restored(tape, [{ filter: 'dejitter' }]), tape, [2, 3, 4])).toBeLessThan(3);
});

const SMALL = { width: 96, height: 64, length: 1 };

async function largestChange(scene, step, plane) {
  const tape = makeTape({ ...SMALL, scene });
  const [before, after] = await Promise.all([levelsOf(tape, 0), levelsOf(restored(tape, [step]), 0)]);
  return Math.max(...distances(before[plane], after[plane]));
}

test('dehalo spares a line that runs into an edge', async () => {
  const scene = (_, x, y) => (x > 60 ? 30 : 120 + 40 * Math.max(0, 1 - Math.abs(y - x / 2) / 2));
  expect(await largestChange(scene, { filter: 'dehalo', width: 7 }, 0)).toBeLessThan(2);
});

test('sharpen_colour draws no rim around colour that is sharp already', async () => {
  const scene = (plane, x, y) => (x % 24 < 8 && Math.abs(y - 32) < 10 ? [80, 90, 220] : [140, 128, 128])[plane];
  expect(await largestChange(scene, { filter: 'sharpen_colour' }, 2)).toBeLessThan(1);
});
