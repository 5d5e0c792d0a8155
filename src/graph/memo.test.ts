import { expect, test, vi } from 'vitest';
import { Memo } from './memo.ts';

test('it makes a value once for equal data, even if that value is undefined', () => {
  const [memo, make] = [new Memo(), vi.fn()];
  for (const identity of [{ taps: 3 }, { taps: 3 }, { taps: 4 }]) memo.get(identity, make);
  expect(make).toHaveBeenCalledTimes(2);
});

test('it forgets what has not been asked for lately', () => {
  const [memo, used, unused] = [new Memo(), vi.fn(), vi.fn()];
  memo.get('unused', unused);
  for (let n = 0; n < 100; n++) {
    memo.get('used', used);
    memo.get(n, () => n);
  }
  memo.get('unused', unused);
  expect([used.mock.calls.length, unused.mock.calls.length]).toEqual([1, 2]);
});
