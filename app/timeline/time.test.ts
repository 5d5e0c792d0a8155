import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameAt, timecode, timeOf } from './time.ts';

const clip = (rate, length = 500_000) => ({ format: { rate }, length });
const NTSC = clip([30000, 1001]);

test('a frame is on screen at its own time, and doubling the rate doubles its number', () => {
  fc.assert(
    fc.property(fc.nat(249_000), (frame) => {
      expect(frameAt(NTSC, timeOf(NTSC, frame))).toBe(frame);
      expect(frameAt(clip([60000, 1001]), timeOf(NTSC, frame))).toBe(2 * frame);
    }),
    { seed: 1 },
  );
});

test('times outside the clip give its ends', () => {
  expect([-1, 99].map((time) => frameAt(clip([25, 1], 10), time))).toEqual([0, 9]);
});

test('timecode counts frames at the nominal rate', () => {
  expect(timecode(NTSC, 29)).toBe('00:00:00:29');
  expect(timecode(NTSC, 108_000 + 1800 + 30)).toBe('01:01:01:00');
  expect(timecode(clip([50, 1]), 149)).toBe('00:00:02:49');
});
