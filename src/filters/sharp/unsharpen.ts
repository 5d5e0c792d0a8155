import { z } from 'zod';
import { mapPlanes } from '../../graph/clip.ts';
import { gaussBlur } from '../blur/blur.ts';
import { expr } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip, planes } from '../parameters.ts';

export const unsharpen = defineFilter({
  name: 'unsharpen',
  title: 'Sharpen',
  group: 'Sharpen and soften',
  summary: 'Sharpens by adding back the detail that a blur removes.',
  parameters: {
    strength: z.number().min(-1).max(10).default(1).describe('Above 1, edges grow halos. Below 0 it softens.'),
    blur: otherClip
      .optional()
      .describe('A blurred copy; a wider blur lifts coarser detail. A Gaussian of sigma 1.5 unless given.'),
    planes,
  },
  build(clip, { strength, blur = mapPlanes(clip, (source) => gaussBlur(source, 1.5)), planes }) {
    checkAlike(clip, { blur });
    return expr([clip, blur], 'x y - $strength * x +', { strength }, { planes });
  },
});
