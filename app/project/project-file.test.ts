import { expect, test } from 'vitest';
import { parseProject } from './project-file.ts';
import sample from './samples/version-1.json';

test('a project of version 1 still reads, even with a step that cannot run', () => {
  expect(JSON.stringify(parseProject(sample))).toBe(JSON.stringify(sample));
});

test.each([
  [{ version: 2, unheard_of: true }, /of version 2; .* Update it/],
  [{ source: undefined }, /source is missing/],
  [{ frame: -1 }, /frame is -1; it must be at least 0/],
  [{ recipe: { version: 1, steps: [{ luma: 1 }] } }, /it must be a step/],
  [{ markers: { ...sample.markers, clips: sample.markers.clips.toReversed() } }, /in order, from frame 0/],
  [{ markers: { ...sample.markers, in_point: 4001 } }, /an in point before its out point/],
])('%j is refused', (changes, message) => {
  expect(() => parseProject({ ...sample, ...changes })).toThrow(message);
});
