import { expect, test } from 'vitest';
import { courseFrom, frameAfter, isOver, shuttled } from './course.ts';

const played = (course) =>
  [0, 1, 2, 3, 4].map((steps) => (isOver(course, steps) ? '.' : frameAfter(course, steps))).join('');

test.each([
  ['to the end', 6, 1, undefined, '678..'],
  ['again from the start', 8, 1, undefined, '01234'],
  ['back to the start', 1, -2, undefined, '10...'],
  ['round a selection', 4, 1, [3, 5], '45345'],
  ['backwards round it', 4, -1, [3, 5], '43543'],
  ['into it from outside', 7, 1, [3, 5], '34534'],
  ['one frame', 0, 1, [2, 2], '22222'],
])('it plays %s', (_, frame, speed, selection, frames) => {
  expect(played(courseFrom(frame, speed, 9, selection))).toBe(frames);
});

test('the shuttle doubles up to 8, and turns round at normal speed', () => {
  expect([0, 1, 4, 8, -4].map((speed) => shuttled(speed, 1))).toEqual([1, 2, 8, 8, 1]);
  expect([0, -1, 2].map((speed) => shuttled(speed, -1))).toEqual([-1, -2, -1]);
});
