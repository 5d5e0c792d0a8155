import { z } from 'zod';
import { type FrameRange, replaceRanges } from '../graph/channel.ts';
import { type Clip, mapPlanes } from '../graph/clip.ts';
import { valueOf } from '../graph/ratio.ts';
import { Refusal } from '../graph/refusal.ts';
import type { Timeline } from '../graph/timeline.ts';
import { timelineOf } from './clip/cut.ts';
import { withMixedFlow } from './motion/motion.ts';

const end = z.int().nullable();

/** Both ends are included. Null is the clip's end on that side; a negative number counts back from the last frame. */
export const frameRanges = z.array(z.tuple([end, end]));
export type FrameRanges = z.output<typeof frameRanges>;

/** A start of -k is k frames before the end, and an end of -k leaves out the last k frames. */
export function resolveRanges(ranges: FrameRanges, length: number): FrameRange[] {
  return ranges.map(([start, stop]) => {
    const first = start !== null && start < 0 ? length + start : (start ?? 0);
    const last = stop !== null && stop < 0 ? length - 1 + stop : (stop ?? Math.max(first, length - 1));
    if (first > last) throw new Refusal(`the range [${first}, ${last}] ends before it starts.`);
    return [first, last];
  });
}

function outline({ format: { width, height, layout, rate }, length }: Clip): string {
  return `${length} frames of ${width}x${height} ${layout} at ${valueOf(rate).toFixed(3)} fps`;
}

/** Whether a step that made `filtered` of `clip` can have ranges. */
export const keepsShape = (clip: Clip, filtered: Clip): boolean => outline(filtered) === outline(clip);

/** A step that splices the sound does so only within the ranges. */
function timelineWithin(clip: Clip, filtered: Clip, ranges: readonly FrameRange[]): Timeline {
  if (filtered.timeline === clip.timeline) return clip.timeline;
  let done = 0;
  const spans = ranges
    .toSorted(([a], [b]) => a - b)
    .flatMap(([first, last]) => {
      const [from, to] = [Math.max(first, done), Math.max(last + 1, done)];
      const stretch = [...timelineOf(clip, done, from), ...timelineOf(filtered, from, to)];
      done = to;
      return stretch;
    });
  return [...spans, ...timelineOf(clip, done, clip.length)];
}

/** `filtered` within the ranges, and `clip` elsewhere. */
export function withinRanges(clip: Clip, filtered: Clip, ranges: FrameRanges): Clip {
  if (!keepsShape(clip, filtered)) {
    throw new Refusal(
      `ranges need a step that keeps its input's shape, but this one turns ${outline(clip)} into ${outline(filtered)}.`,
    );
  }
  const frames = resolveRanges(ranges, clip.length);
  const timeline = timelineWithin(clip, filtered, frames);
  const mixed = mapPlanes({ ...clip, timeline }, (channel, plane) =>
    replaceRanges(channel, filtered.channels[plane], frames),
  );
  return withMixedFlow(mixed, clip, filtered, frames);
}
