import { expect, test, vi } from 'vitest';
import { renderedFootage } from '../graph/output.ts';
import { sourceClip } from '../graph/source.ts';
import { openCapture } from '../media/open.ts';
import { BEEPS, beepTimes, GROUPS, makeCapture } from '../testing/captures.ts';
import { decodeSound, ffprobe } from '../testing/ffmpeg.ts';
import { levelsOf, renderer } from '../testing/render.ts';
import { makeTape } from '../testing/tape.ts';
import { MemoryTarget } from '../testing/target.ts';
import { deliver } from './delivery.ts';
import { Tape } from './tape.ts';

/** 40 frames at 25 a second. */
const source = await makeCapture(`${GROUPS} -pix_fmt yuv420p a.mp4`);

async function exported(steps) {
  using capture = await openCapture(new File([source], 'tape.mp4'));
  const target = new MemoryTarget();
  const order = { recipe: { version: 1, steps }, container: 'mp4' };
  return target.file((await new Tape(capture, renderer, []).export(order, target, () => {})).bytes);
}

const start = { filter: 'trim', length: 15, id: 'start' };
const insert = { filter: 'insert_clip', clip: 'source', insert: 'start', start_frame: 20 };
const double = { filter: 'change_fps', fps: [50, 1], id: 'double' };
const hold = { filter: 'match_clip', ref: 'source', length: true };

test.each([
  ['trim', [{ filter: 'trim', first: 5, last: 34 }], 1.2, [0.18, 0.54, 1.02]],
  ['insert_clip', [start, insert], 1.6, [0.1, 0.38, 0.74, 0.9, 1.18, 1.5]],
  ['insert_clip within ranges', [start, { ...insert, ranges: [[0, 24]] }], 1.6, [0.1, 0.38, 0.74, 0.9, 1.22, 1.5]],
  ['change_fps', [double], 1.6, BEEPS],
  ['change_fps, then trim', [double, { filter: 'trim', first: 50 }], 0.6, [0.22, 0.5]],
  ['a held frame, then a splice', [start, hold, { ...insert, clip: undefined }], 1.6, [0.1, 0.38, 0.9, 1.18]],
  [
    "another clip's rate",
    [
      { ...double, fps: [20, 1] },
      { filter: 'match_clip', clip: 'source', ref: 'double' },
    ],
    2,
    BEEPS.map((time) => 1.25 * time),
  ],
])('the sound follows %s', async (_, steps, seconds, beeps) => {
  const file = await exported(steps);
  expect(beepTimes(await decodeSound(file), 48000)).toEqual(beeps.map((time) => expect.closeTo(time, 2.3)));
  const { streams } = await ffprobe(file, '-show_streams');
  expect(streams.map(({ duration }) => Number(duration))).toEqual(Array(2).fill(expect.closeTo(seconds, 1.3)));
});

test('an untouched 8-bit 4:2:0 source does not pass through the GPU', async () => {
  using pull = vi.spyOn(renderer, 'pull');
  await exported([]);
  expect(pull).not.toHaveBeenCalled();
});

function delivered(tape, container) {
  const { clip, coding, dither } = deliver(sourceClip(tape, crypto.randomUUID()), container, tape.coding, 8);
  return levelsOf(renderedFootage(renderer, clip, coding, { dither }), 0);
}

test.each([
  ['mp4', 100.25],
  ['y4m', 100],
])('a level of 100.25 comes out of an 8-bit %s at %f', async (container, level) => {
  const coding = { depth: 10, range: 'limited' };
  const tape = makeTape({ width: 128, height: 128, layout: '4:2:0', coding, scene: () => 100.25 });
  for (const { data } of await delivered(tape, container)) {
    expect(data.reduce((sum, code) => sum + code) / data.length).toBeCloseTo(level, 1.5);
  }
});

test('dither leaves every 8-bit code as it is, at every place in its tile', async () => {
  const tape = makeTape({ width: 1024, height: 1024, layout: '4:2:0', scene: (_, x, y) => 16 * (y >> 6) + (x >> 6) });
  const [ours, theirs] = await Promise.all([delivered(tape, 'mp4'), levelsOf(tape, 0)]);
  expect(ours.every(({ data }, plane) => data.every((code, i) => code === theirs[plane].data[i]))).toBe(true);
});
