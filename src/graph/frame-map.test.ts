import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built } from '../testing/graph.ts';
import { mapOf } from './frame-map.ts';
import { holds, rangesWhere, united, without } from './ranges.ts';

const LENGTH = 40;
const range = fc.tuple(fc.nat(LENGTH - 1), fc.nat(6)).map(([first, more]) => [first, first + more]);
const ranges = fc.array(range, { maxLength: 4 });
const source = built([], { length: LENGTH });
const shown = ({ channels: [luma], length }) => Array.from({ length }, (_, n) => luma.at(n).frame);

test('ranges behave as sets', () => {
  const property = fc.property(ranges, range, (some, other) => {
    expect(united(some)).toEqual(rangesWhere(50, (n) => holds(some, n)));
    expect(united(without(some, other))).toEqual(rangesWhere(50, (n) => holds(some, n) && !holds([other], n)));
  });
  fc.assert(property, { seed: 1 });
});

test.each([1, 2])("cut_out removes the source's frames at %i times its rate, and the map finds the rest", (times) => {
  const property = fc.property(ranges, range, (frames, sought) => {
    const steps = [
      { filter: 'change_fps', fps: [30000 * times, 1001] },
      { filter: 'cut_out', frames },
    ];
    const clip = built(steps, { length: LENGTH });
    const pictures = shown(clip);
    expect(pictures).toEqual(shown(source).flatMap((n) => (holds(frames, n) ? [] : Array(times).fill(n))));
    expect(pictures.map((_, n) => mapOf(source).frameLike(mapOf(clip), n))).toEqual(pictures);
    expect(mapOf(clip).rangesLike(mapOf(source), sought)).toEqual(
      rangesWhere(clip.length, (n) => holds([sought], pictures[n])),
    );
    const next = pictures.findIndex((frame) => frame >= sought[0]);
    expect(mapOf(clip).frameLike(mapOf(source), sought[0])).toBe(next < 0 ? clip.length - 1 : next);
  });
  fc.assert(property, { seed: 1 });
});

test('cut_out refuses to leave nothing, and a stretch that runs backwards', () => {
  expect(() => built([{ filter: 'cut_out', frames: [[0, 99]] }], { length: 5 })).toThrow('every frame');
  expect(() => built([{ filter: 'cut_out', frames: [[3, 2]] }], { length: 5 })).toThrow('[3, 2] ends before');
});
