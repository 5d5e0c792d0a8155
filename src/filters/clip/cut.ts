// Cuts and splices. They only renumber frames, and do the same to the timeline, which the sound follows.
import { z } from 'zod';
import { type Channel, remap } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { excerpt, sourceTime, type Timeline } from '../../graph/timeline.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip } from '../parameters.ts';

export const frameNumber = z.int().min(0);

export function checkFrames({ length }: Clip, frames: Readonly<Record<string, number>>): void {
  for (const [name, frame] of Object.entries(frames)) {
    if (frame >= length) throw new Refusal(`${name} is ${frame}; the clip has frames 0 to ${length - 1}.`);
  }
}

/** What plays during frames `first` up to `end`. */
export function timelineOf({ timeline, format }: Clip, first: number, end: number): Timeline {
  return excerpt(timeline, first / valueOf(format.rate), end / valueOf(format.rate));
}

/** `length` frames from `first` on. Past the channel's end, its last frame is held. */
export function slice(channel: Channel, first: number, length: number): Channel {
  if (first === 0 && length === channel.length) return channel;
  return remap([channel], length, ['slice', first], (n) => channel.at(first + n));
}

function trimClip(clip: Clip, first: number, length: number): Clip {
  const timeline = timelineOf(clip, first, first + length);
  return mapPlanes({ ...clip, timeline }, (channel) => slice(channel, first, length));
}

/** Cuts the clip short, or holds its last frame in silence. */
export function withLength(clip: Clip, length: number): Clip {
  if (length === clip.length) return clip;
  const trimmed = trimClip(clip, 0, length);
  if (length < clip.length) return trimmed;
  const rate = valueOf(clip.format.rate);
  const start = sourceTime(clip.timeline, (clip.length - 0.5) / rate);
  return { ...trimmed, timeline: [...trimmed.timeline, { start, duration: (length - clip.length) / rate, speed: 0 }] };
}

/** Puts `insert` in the place of the frames from `first` on, as far as the clip goes. */
function overwrite(clip: Clip, insert: Clip, first: number): Clip {
  const end = Math.min(first + insert.length, clip.length);
  const timeline = [timelineOf(clip, 0, first), timelineOf(insert, 0, end - first), timelineOf(clip, end, clip.length)];
  return mapPlanes({ ...clip, timeline: timeline.flat() }, (channel, plane) => {
    const inserted = insert.channels[plane];
    return remap([channel, inserted], clip.length, ['overwrite', first], (n) =>
      n >= first && n < end ? inserted.at(n - first) : channel.at(n),
    );
  });
}

export const trim = defineFilter({
  name: 'trim',
  title: 'Trim',
  group: 'Cut and join',
  summary: 'Keeps one stretch of the tape, with its sound.',
  parameters: {
    first: frameNumber.default(0).describe('The first frame to keep.'),
    last: frameNumber.optional().describe("The last frame to keep. The clip's own unless this or length is given."),
    length: z.int().min(1).optional().describe('How many frames to keep, in place of last.'),
  },
  build(clip, { first, last, length }) {
    if (last !== undefined && length !== undefined) throw new Refusal('it has both last and length. Give only one.');
    last ??= (length === undefined ? clip.length : first + length) - 1;
    checkFrames(clip, { first, 'the last frame to keep': last });
    if (last < first) throw new Refusal(`last is ${last}; it must not come before first, which is ${first}.`);
    return trimClip(clip, first, last - first + 1);
  },
});

export const insertClip = defineFilter({
  name: 'insert_clip',
  title: 'Overwrite with another clip',
  group: 'Cut and join',
  summary: 'Replaces a stretch of picture and sound with another clip, and keeps the length.',
  parameters: {
    insert: otherClip.describe('The clip to put in.'),
    start_frame: frameNumber.describe('The first frame that it replaces.'),
    strict: z.boolean().default(true).describe('Refuses an insert that runs past the end. Otherwise it is cut short.'),
  },
  build(clip, { insert, start_frame, strict }) {
    checkAlike(clip, { insert });
    checkFrames(clip, { start_frame });
    const [rate, insertRate] = [clip, insert].map(({ format }) => format.rate.join('/'));
    if (insertRate !== rate) {
      throw new Refusal(
        `insert runs at ${insertRate} fps, and the step's input at ${rate}. Use change_fps on it first.`,
      );
    }
    if (strict && start_frame + insert.length > clip.length) {
      throw new Refusal(
        `insert has ${insert.length} frames, but only ${clip.length - start_frame} fit from frame ${start_frame} on. ` +
          'Trim it, or set "strict" to false.',
      );
    }
    return overwrite(clip, insert, start_frame);
  },
});
