import { z } from 'zod';
import { mapPlanes } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { forPlane, perPlane, planes } from '../parameters.ts';
import { spanOf } from './span.ts';

const bound = perPlane(z.number().min(-2).max(2)).optional();

export const limiter = defineFilter({
  name: 'limiter',
  title: 'Clip to legal levels',
  group: 'Colour',
  summary: 'Cuts off whatever is darker than black, brighter than white, or beyond bounds of your own.',
  parameters: {
    min_val: bound
      .meta({ title: 'Lowest' })
      .describe('Lower samples rise to this: 0, or -0.5 in chroma, unless given.'),
    max_val: bound
      .meta({ title: 'Highest' })
      .describe('Higher samples fall to this: 1, or 0.5 in chroma, unless given.'),
    tv_range: z.boolean().default(false).describe('Changes nothing: the usual bounds are those of television already.'),
    planes,
  },
  build: (clip, { min_val, max_val, planes }) =>
    mapPlanes(
      clip,
      (channel, plane) => {
        const [lowest, highest] = spanOf(clip.format, plane);
        const [low, high] = [forPlane(min_val ?? lowest, plane), forPlane(max_val ?? highest, plane)];
        if (low > high) throw new Refusal(`in plane ${plane}, min_val is ${low}, which is above max_val, ${high}.`);
        return formula([channel], 'x $low $high clamp', { low, high });
      },
      planes,
    ),
});
