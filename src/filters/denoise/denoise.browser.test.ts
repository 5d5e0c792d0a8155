import { expect, test } from 'vitest';
import { distances, levelsOf, psnr, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

const SMALL = { width: 96, height: 64, length: 5 };
const DENOISE = [{ filter: 'denoise', luma: 4, chroma: 4 }];

test.each([
  ['noise', { noise: { luma: 4, chroma: 4 } }],
  ['dropouts', { dropouts: 0.04 }],
])('it takes over 3 dB of %s from a moving scene', async (_, wear) => {
  const tape = makeTape({ ...SMALL, ...wear });
  expect(await psnr(restored(tape, DENOISE), tape.truth)).toBeGreaterThan((await psnr(tape, tape.truth)) + 3);
});

test.each(['progressive', 'tff'])('a fast %s object stays whole and leaves no ghost', async (scan) => {
  const scene = (plane, x, y, time) => (plane > 0 ? 128 : Math.hypot(x - 30 * time, y - 32) < 6 ? 200 : 60);
  const tape = makeTape({ ...SMALL, scene, scan });
  const [[before], [after]] = await Promise.all([levelsOf(tape, 2), levelsOf(restored(tape, DENOISE), 2)]);
  expect(Math.max(...distances(before, after))).toBeLessThan(1);
});
