import { expect, test } from 'vitest';
import { measurePreset } from './bench.ts';
import { reportText } from './table.ts';

test('a preset is timed and counted, kernel by kernel', async () => {
  const limits = { gigabytes_per_second: 1, gigaflops_per_second: 1 };
  const run = await measurePreset('fast', { width: 64, height: 48 }, limits, 50);
  const pack = run.kernels.find(({ name }) => name === 'pack');

  // Each of a frame's samples is read as four bytes and written as one, after a multiply, an add, a division and a rounding.
  const samples = 2 * 64 * 48;
  expect(pack.dispatches).toBe(3);
  expect(pack.megabytes * 1e6).toBeCloseTo(5 * samples);
  expect(pack.gigaflops * 1e9).toBeCloseTo(4 * samples);
  expect(pack.share_of_limit).toBeCloseTo(pack.megabytes / pack.milliseconds);
  expect(run.read_backs).toBe(1);
  expect(run.frames_per_second).toBeGreaterThan(0);

  const text = reportText({ version: '1.2.3', adapter: { description: 'card' }, limits, presets: [run] });
  expect(text).toMatch(/^\| pack +\| +\d+\.\d{3} \| +\d+% \| +3\.0 \| +0\.0 \| 0\.000 \|$/m);
});
