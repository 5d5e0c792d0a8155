import { expect, test } from 'vitest';
import type { Step } from '../../recipe/recipe.ts';
import { built } from '../../testing/graph.ts';

const TAPE = { width: 96, height: 64, layout: '4:2:0', scan: 'progressive', length: 4 } as const;
const RESCALE = { filter: 'rescale', height: 40, kernel: 'catrom', upscaler: 'lanczos' };

test.each<[Step, string]>([
  [{ filter: 'descale', width: 100 }, 'must be 96 or less'],
  [{ filter: 'descale', height: 41 }, 'a multiple of 2, such as 42'],
  [{ filter: 'descale', height: 42, field_based: 'tff' }, 'a multiple of 4, such as 40'],
  [{ filter: 'descale', width: 48, taps: 4 }, 'the catrom kernel has no taps'],
  [{ ...RESCALE, height: 64.5 }, 'must be 64 or less'],
  [{ ...RESCALE, height: 40.5, base_height: 40 }, 'must be 41 or more'],
  [{ ...RESCALE, crop: [8, 0, 0, 0], line_mask: 'source' }, 'must be 88x64'],
])('refuses %j', (step, message) => {
  expect(() => built([step], TAPE)).toThrow(message);
});

test('credit_ranges leaves the credit mask blank in other frames', () => {
  const step = { ...RESCALE, default_credit_mask: true, credit_ranges: [[1, 2]], output: 'credit_mask' };
  const [mask] = built([step], TAPE).channels;
  expect([0, 1, 2, 3].map((n) => mask.at(n).node.name === 'fill')).toEqual([true, false, false, true]);
});
