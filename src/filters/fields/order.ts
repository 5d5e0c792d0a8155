import { z } from 'zod';
import { type Channel, interleave, selectEvery } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withFormat } from '../../graph/clip.ts';
import { isInterlaced } from '../../graph/format.ts';
import { times } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';

export const fieldParameters = {
  tff: z
    .boolean()
    .optional()
    .meta({ title: 'Top field first' })
    .describe("Whether the top field comes first. The clip's own order unless given."),
  double_rate: z.boolean().default(true).describe('A frame for every field, which keeps motion smooth.'),
};

export interface Field {
  /** 0 for the top field, which is the even rows, and 1 for the bottom field. */
  readonly parity: number;
  /** Whether it is the earlier of its frame's two. */
  readonly isFirst: boolean;
  /** The frames that stand for this field, in a channel as long as the output. */
  readonly fromOutput: (channel: Channel) => Channel;
}

export function isTopFirst({ format }: Clip, tff: boolean | undefined): boolean {
  if (tff === undefined && !isInterlaced(format)) {
    throw new Refusal(`the clip's field order is ${format.fieldOrder}. Set "tff" to true or false.`);
  }
  return tff ?? format.fieldOrder === 'tff';
}

/** A progressive clip of what `rebuild` makes of each first field, or of every field. */
export function deinterlace(
  clip: Clip,
  { tff, double_rate }: { tff?: boolean; double_rate: boolean },
  rebuild: (channel: Channel, field: Field, plane: number) => Channel,
): Clip {
  const firstParity = isTopFirst(clip, tff) ? 0 : 1;
  const fields = (double_rate ? [0, 1] : [0]).map((index): Field => ({
    parity: firstParity ^ index,
    isFirst: index === 0,
    fromOutput: (channel) => (double_rate ? selectEvery(channel, 2, index) : channel),
  }));
  const rebuilt = mapPlanes(clip, (channel, plane) => {
    const frames = fields.map((field) => rebuild(channel, field, plane));
    return double_rate ? interleave(frames) : frames[0];
  });
  return withFormat(rebuilt, { fieldOrder: 'progressive', rate: times(clip.format.rate, [fields.length, 1]) });
}

/** Refuses a second clip that lacks a frame for each of the step's input or output. */
export function checkLength(name: string, other: Clip | undefined, length: number, like: 'input' | 'output'): void {
  if (other && other.length !== length) {
    throw new Refusal(`${name} has ${other.length} frames; it must have ${length}, like the step's ${like}.`);
  }
}
