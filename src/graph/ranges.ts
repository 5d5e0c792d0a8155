// Sets of frames, as ranges with both ends included.
import type { FrameRange } from './channel.ts';

/** The same frames in order, with no two ranges that touch. */
export function united(ranges: readonly FrameRange[]): FrameRange[] {
  const joined: [number, number][] = [];
  for (const [first, last] of ranges.toSorted(([a], [b]) => a - b)) {
    const before = joined.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else joined.push([first, last]);
  }
  return joined;
}

export function without(ranges: readonly FrameRange[], [from, to]: FrameRange): FrameRange[] {
  return ranges
    .flatMap(([first, last]): FrameRange[] => [
      [first, Math.min(last, from - 1)],
      [Math.max(first, to + 1), last],
    ])
    .filter(([first, last]) => first <= last);
}

export const holds = (ranges: readonly FrameRange[], frame: number): boolean =>
  ranges.some(([first, last]) => first <= frame && frame <= last);

export const framesIn = (ranges: readonly FrameRange[]): number =>
  ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);

/** The frames from 0 up to `length` that pass a test. */
export function rangesWhere(length: number, test: (frame: number) => boolean): FrameRange[] {
  const runs: [number, number][] = [];
  for (let n = 0; n < length; n++) {
    if (!test(n)) continue;
    const run = runs.at(-1);
    if (run?.[1] === n - 1) run[1] = n;
    else runs.push([n, n]);
  }
  return runs;
}
