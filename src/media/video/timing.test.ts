import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNEDITED } from '../edits.ts';
import { nominalRate, schedule } from './timing.ts';

const stamps = (length, time) => Float64Array.from({ length }, (_, n) => Math.round(time(n)));
const NTSC = [30000, 1001];

test.each([
  ['an exact clock', stamps(20, (n) => 3003 * n), 90000, NTSC],
  ['milliseconds', stamps(300, (n) => (1001 * n) / 30), 1000, NTSC],
  ['QuickTime’s 600 ticks', stamps(300, (n) => 20.02 * n), 600, NTSC],
  ['a rounded period', stamps(20, (n) => 333667 * n), 1e7, NTSC],
  ['every third frame lost', stamps(40, (n) => 40 * (n + (n >> 1))), 1000, [25, 1]],
  ['soft pulldown', stamps(41, (n) => 1001 * (2 * n + (n >> 1))), 60000, [24000, 1001]],
  ['an odd rate', stamps(20, (n) => 21081 * n), 1e6, [1e6, 21081]],
  ['one frame', stamps(1, () => 0), 1000, undefined],
])('the nominal rate of %s', (_, times, timescale, rate) => {
  expect(nominalRate(times, timescale)).toEqual(rate);
});

test('jitter neither drops nor doubles a picture', () => {
  const times = stamps(198, (n) => 40 * n + [0, 24, 10, -8, -22, 0][n % 6]);
  expect([...schedule(times, 1000, UNEDITED, [25, 1]).shows]).toEqual([...times.keys()]);
});

test('each picture is shown from its own frame until the next picture', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 40 }), (holds) => {
      const times = stamps(holds.length + 1, (n) => 500 + 40 * holds.slice(0, n).reduce((a, b) => a + b, 0));
      const { start, shows } = schedule(times, 1000, UNEDITED, [25, 1]);
      expect(start).toBe(0.5);
      expect([...shows]).toEqual([...holds, 1].flatMap((hold, n) => Array(hold).fill(n)));
    }),
    { seed: 1 },
  );
});

test.each([39.9, 40.1])('a clock that drifts (%f ms a frame) stays within half a frame', (period) => {
  const times = stamps(5000, (n) => 1000 * period * n);
  const { shows } = schedule(times, 1e6, UNEDITED, [25, 1]);
  const errors = [...shows].map((shown, n) => (shown === shows[n - 1] ? 0 : Math.abs(times[shown] / 1000 - 40 * n)));
  expect(Math.max(...errors)).toBeLessThan(20.5);
});

test('edits play in their own order', () => {
  const edits = [
    { at: 0, from: 0.4, duration: 0.12 },
    { at: 0.2, from: 0, duration: 0.081 },
  ];
  expect([
    ...schedule(
      stamps(20, (n) => 40 * n),
      1000,
      edits,
      [25, 1],
    ).shows,
  ]).toEqual([10, 11, 12, 12, 12, 0, 1]);
});

test('a timestamp years away is refused', () => {
  expect(() => schedule(Float64Array.of(0, 40, 1e12), 1000, UNEDITED, [25, 1])).toThrow('timestamps span');
});
