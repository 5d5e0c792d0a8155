import { expect, test } from 'vitest';
import { readPreset } from './own-presets.ts';
import sample from './samples/preset-version-1.json';

test('a preset of version 1 still reads, and one of another version does not', () => {
  expect(readPreset(sample)).toEqual(sample);
  expect(() => readPreset({ ...sample, version: 2 })).toThrow();
});
