import { expect, onTestFinished, test, vi } from 'vitest';
import { replace } from './replace.ts';

const busy = () => {
  throw Object.assign(new Error('busy'), { code: 'EPERM' });
};

test('waits on Windows for a file that another program has open, and nowhere else', () => {
  const rename = vi.fn().mockImplementationOnce(busy).mockImplementationOnce(busy);
  expect(() => replace('a', 'b', 'linux', rename)).toThrow('busy');
  replace('a', 'b', 'win32', rename);
  expect(rename).toHaveBeenCalledTimes(3);
});

test('says why it gives up', () => {
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  onTestFinished(() => wait.mockRestore());
  expect(() => replace('a', 'b', 'win32', busy)).toThrow('open in another program');
});
