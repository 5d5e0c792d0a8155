import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { patienceOf, watch } from './watchdog.ts';

const minutes = (count) => vi.advanceTimersByTimeAsync(60_000 * count);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('slow work is left alone until it stands still', async () => {
  const [bark, progress] = [vi.fn(), { done: 0 }];
  watch(() => Promise.resolve(progress), 10, bark);
  for (; progress.done < 5; progress.done++) await minutes(9);
  expect(bark).not.toHaveBeenCalled();
  await minutes(30);
  expect(bark.mock.calls).toMatchObject([
    [{ name: 'Refusal', message: expect.stringMatching(/no progress in 10 min/) }],
  ]);
});

test('a page that never answers counts as standing still, unless the work has ended', async () => {
  const [hung, ended, never] = [vi.fn(), vi.fn(), () => new Promise(() => undefined)];
  watch(never, 10, hung);
  watch(never, 10, ended)();
  await minutes(10);
  expect([hung.mock.calls.length, ended.mock.calls.length]).toEqual([1, 0]);
});

test('the setting is a number of minutes', () => {
  expect([undefined, '', '0.5'].map(patienceOf)).toEqual([60, 60, 0.5]);
  for (const wrong of ['soon', '0', '-1', 'Infinity']) expect(() => patienceOf(wrong)).toThrow(`is "${wrong}"`);
});
