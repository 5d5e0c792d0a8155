import { z } from 'zod';
import { type Clip, withFormat } from '../../graph/clip.ts';
import type { Format } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { otherClip } from '../parameters.ts';
import { resize } from '../scale/resize.ts';
import { withLength } from './cut.ts';
import { assumeRate } from './rate.ts';

function withLayoutOf(clip: Clip, { layout, siting }: Format): Clip {
  if ((layout === 'rgb') !== (clip.format.layout === 'rgb')) {
    throw new Refusal(`ref is ${layout} and the step's input is ${clip.format.layout}. Convert one of them first.`);
  }
  return resize(clip, { layout, siting });
}

export const matchClip = defineFilter({
  name: 'match_clip',
  title: 'Match another clip',
  group: 'Planes and formats',
  summary: 'Gives the clip the size, format and rate of another, so that the two can be mixed.',
  parameters: {
    ref: otherClip.describe('The clip to match. Its rate is always taken over, with no frame added or dropped.'),
    dimensions: z.boolean().default(true).describe('Resizes the picture to its width and height.'),
    vformat: z.boolean().default(true).meta({ title: 'Subsampling' }).describe('Resamples chroma to its subsampling.'),
    matrices: z.boolean().default(true).describe('Takes over its colour tags, and changes no sample.'),
    length: z.boolean().default(false).describe('Cuts the clip to its length, or holds the last frame until then.'),
  },
  build(clip, { ref, dimensions, vformat, matrices, length }) {
    const { width, height, rate, matrix, primaries, transfer } = ref.format;
    let matched = assumeRate(clip, rate);
    if (length) matched = withLength(matched, ref.length);
    if (dimensions) matched = resize(matched, { width, height });
    if (vformat) matched = withLayoutOf(matched, ref.format);
    return matrices ? withFormat(matched, { matrix, primaries, transfer }) : matched;
  },
});
