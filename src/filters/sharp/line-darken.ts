import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { boxBlur } from '../blur/blur.ts';
import { formula } from '../expr/formula.ts';
import { type Arguments, defineFilter } from '../filter.ts';
import { maximum, minimum } from '../morpho/morphology.ts';

const level = z.number().min(0).max(255);

const PARAMETERS = {
  strength: level.default(48).describe('At 128, a line ends twice as far below its surroundings as it was.'),
  protection: level.default(5).describe('More spares lines that are already dark.'),
  luma_cap: level.default(191).describe('Brighter surroundings count as this level, which spares grey lines on white.'),
  threshold: level.default(4).describe('Lines fainter than this many levels are left alone, and so is grain.'),
  thinning: level.default(0).describe('More makes lines thinner as well.'),
};

function darkenLines(luma: Channel, options: Arguments<typeof PARAMETERS>): Channel {
  const { strength, protection, luma_cap, threshold, thinning } = options;
  const surroundings = minimum(maximum(luma, { thr: 1 / (protection + 1) }));
  const depth = formula([luma, surroundings], 'x y 0 max $cap min - depth!  depth@ $thr + 0 < depth@ 0 ?', {
    cap: (luma_cap - 16) / 219,
    thr: threshold / 219,
  });
  const gain = strength / 128;
  const darkened = formula([luma, depth], 'y $gain * x +', { gain });
  if (thinning === 0) return darkened;

  const thinned = formula([maximum(luma), depth], 'y $gain 1 + * x +', { gain });
  const nearLines = boxBlur(minimum(depth));
  return formula([darkened, thinned, nearLines], 'y x - z $thinning * 0 max 1 min * x +', { thinning: -thinning / 16 });
}

export const fastLineDarken = defineFilter({
  name: 'fast_line_darken',
  title: 'Darken lines',
  group: 'Sharpen and soften',
  summary: 'Deepens thin dark lines, such as the outlines of a cartoon.',
  parameters: PARAMETERS,
  build(clip, options) {
    if (clip.format.layout === 'rgb') throw new Refusal('the clip is RGB; it must be YUV or gray, to have luma.');
    return mapPlanes(clip, (luma) => darkenLines(luma, options), [0]);
  },
});
