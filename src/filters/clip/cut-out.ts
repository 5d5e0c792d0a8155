import { z } from 'zod';
import { type FrameRange, remap } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { mapOf } from '../../graph/frame-map.ts';
import { without } from '../../graph/ranges.ts';
import { Refusal } from '../../graph/refusal.ts';
import { firstPassing } from '../../graph/search.ts';
import { defineFilter } from '../filter.ts';
import { otherClip } from '../parameters.ts';
import { frameNumber, timelineOf } from './cut.ts';

/** The ranges back to back. */
function spliced(clip: Clip, kept: readonly FrameRange[]): Clip {
  let length = 0;
  const ends = kept.map(([first, last]) => (length += last - first + 1));
  const timeline = kept.flatMap(([first, last]) => timelineOf(clip, first, last + 1));
  return mapPlanes({ ...clip, timeline }, (channel) =>
    remap([channel], length, ['spliced', kept], (n) => {
      const piece = firstPassing(ends.length, (k) => ends[k] > n);
      return channel.at(kept[piece][1] + 1 - (ends[piece] - n));
    }),
  );
}

export const cutOut = defineFilter({
  name: 'cut_out',
  title: 'Cut out',
  group: 'Cut and join',
  summary: 'Removes stretches of the tape, such as blue screen and snow, with their sound.',
  parameters: {
    frames: z
      .array(z.tuple([frameNumber, frameNumber]))
      .default([])
      .describe('The first and the last frame of each stretch to remove.'),
    counted_in: otherClip
      .prefault('source')
      .describe("The clip whose frame numbers those are. The source's stay true when a step changes the rate."),
  },
  build(clip, { frames, counted_in }) {
    const backwards = frames.find(([first, last]) => first > last);
    if (backwards) throw new Refusal(`the stretch [${backwards.join(', ')}] ends before it starts.`);
    const removed = frames.flatMap((range) => mapOf(clip).rangesLike(mapOf(counted_in), range));
    if (removed.length === 0) return clip;
    const kept = removed.reduce<FrameRange[]>(without, [[0, clip.length - 1]]);
    if (kept.length === 0) throw new Refusal('it removes every frame. Leave at least one.');
    return spliced(clip, kept);
  },
});
