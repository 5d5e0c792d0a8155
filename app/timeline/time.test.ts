import { expect, test } from 'vitest';
import { timecode } from './time.ts';

const clip = (rate, length = 500_000) => ({ format: { rate }, length });
const NTSC = clip([30000, 1001]);

test('timecode drops numbers at 29.97 and 59.94, and so keeps to the clock', () => {
  expect([29, 1799, 1800, 17_981, 17_982, 107_892].map((frame) => timecode(NTSC, frame))).toEqual([
    '00:00:00;29',
    '00:00:59;29',
    '00:01:00;02',
    '00:09:59;29',
    '00:10:00;00',
    '01:00:00;00',
  ]);
  expect([3599, 3600, 431_568].map((frame) => timecode(clip([60000, 1001]), frame))).toEqual([
    '00:00:59;59',
    '00:01:00;04',
    '02:00:00;00',
  ]);
});

test('other rates drop none', () => {
  expect(timecode(clip([50, 1]), 149)).toBe('00:00:02:49');
  expect(timecode(clip([30, 1]), 1800)).toBe('00:01:00:00');
  expect(timecode(clip([24000, 1001]), 1440)).toBe('00:01:00:00');
});
