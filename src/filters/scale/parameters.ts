// Parameters that scaling and descaling share.
import { z } from 'zod';
import { type Format, LARGEST_SIDE, type Size } from '../../graph/format.ts';
import { perPlane } from '../parameters.ts';
import { checkMultiple } from '../subsampling.ts';

export const side = z.int().min(1).max(LARGEST_SIDE);

const distance = perPlane(z.number().min(-LARGEST_SIDE).max(LARGEST_SIDE));

export const planeShift = z
  .tuple([distance.meta({ title: 'Up' }), distance.meta({ title: 'Left' })])
  .describe(
    "How far to move the picture up and left, in luma samples. A list moves each plane by that plane's own samples.",
  );

export const yuvLayout = z.enum(['4:4:4', '4:2:2', '4:2:0', '4:1:1']).meta({ title: 'Subsampling' });

export const blur = z
  .number()
  .min(0.25)
  .max(8)
  .optional()
  .describe('Stretches the kernel: above 1 is softer, and below 1 is sharper but jagged.');

export const borderHandling = z
  .enum(['mirror', 'zero', 'repeat'])
  .default('mirror')
  .describe('What lies beyond the edges: a reflection, black, or the edge itself.');

export const sampleGridModel = z
  .enum(['match_edges', 'match_centers'])
  .default('match_edges')
  .describe('Whether the edges of the two pictures line up, or the middles of their corner pixels.');

/** The size asked for, with the clip's own for a side that is not given. */
export function chooseSize(format: Format, { width, height }: Partial<Size>): Size {
  checkMultiple(format.layout, 'across', { width: width ?? 0 });
  checkMultiple(format.layout, 'down', { height: height ?? 0 });
  return { width: width ?? format.width, height: height ?? format.height };
}
