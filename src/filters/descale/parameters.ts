// Parameters that descale and rescale share.
import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import type { Clip } from '../../graph/clip.ts';
import type { Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { otherClip } from '../parameters.ts';

const distance = z.number().min(-8).max(8);

export const nativeShift = z
  .tuple([distance.meta({ title: 'Up' }), distance.meta({ title: 'Left' })])
  .default([0, 0])
  .describe('How far the enlargement moved the picture up and left, in samples of the small picture.');

export const fieldBased = z
  .enum(['progressive', 'tff', 'bff'])
  .optional()
  .meta({ title: 'Field order' })
  .describe("With tff or bff, each field was enlarged as a picture of its own. The clip's order unless given.");

export const ignoreMask = otherClip
  .optional()
  .describe('A mask that is white on what was added or clipped after the enlargement, which the fit then leaves out.');

/** The mask's first plane, once it is known to have the size. */
export function checkMask(name: string, mask: Clip | undefined, { width, height }: Size): Channel | undefined {
  if (mask && (mask.format.width !== width || mask.format.height !== height)) {
    throw new Refusal(`${name} is ${mask.format.width}x${mask.format.height}; it must be ${width}x${height}.`);
  }
  return mask?.channels[0];
}
