import { z } from 'zod';
import wgsl from '#shaders/sharp/halo_trim.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isInterlaced } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { expand, inpand } from '../morpho/morphology.ts';

/** In 8-bit levels: a lower step is texture, and has no halo worth removing. */
const LOWEST_EDGE = 10 / 219;

const trim = defineKernel({
  name: 'halo_trim',
  wgsl,
  inputs: { source: 'repeat', rims: 'mirror' },
  uniforms: { along: 'vec2i' },
  block: [4, 1],
  cost: 4,
});

/**
 * A halo is a narrow ridge that stands on the high side of a step, or a trough on its low side. Each is cut by no more
 * than the step could have caused, so a thin line on a plain ground, which has no step beside it, stays whole.
 */
function trimmed(source: Channel, width: number, way: 'across' | 'down', overshoot: number): Channel {
  const along = (reach: number): { sw: number; sh: number } =>
    way === 'across' ? { sw: reach, sh: 0 } : { sw: 0, sh: reach };
  const [narrow, wide] = [along(Math.ceil(width / 2)), along(width + 2)];
  const [withoutRidges, plateau] = [narrow, wide].map((reach) => expand(inpand(source, reach), reach));
  const [withoutTroughs, valley] = [narrow, wide].map((reach) => inpand(expand(source, reach), reach));
  // A step is measured from a wide level, so that the highlight on a distant face is no halo, and to a ground that
  // lacks the other side's halo, which would make a thin line look like a step.
  const [low, high] = [inpand(withoutTroughs, wide), expand(withoutRidges, wide)];
  const rim = (...levels: Channel[]): Channel =>
    formula(levels, 'x y - z a - $lowest - 0 max $overshoot * min', { overshoot, lowest: LOWEST_EDGE });
  const [ridge, trough] = [rim(source, withoutRidges, plateau, low), rim(withoutTroughs, source, high, valley)];
  const rims = formula([ridge, trough], 'x y -');
  return compute(trim, { source, rims }, { along: way === 'across' ? [0, 1] : [1, 0] });
}

const extent = z.int().min(0).max(16);

export const dehalo = defineFilter({
  name: 'dehalo',
  title: 'Remove halos',
  group: 'Sharpen and soften',
  summary: "Trims the bright and dark rims that a deck's sharpening draws beside edges, and leaves the edges sharp.",
  parameters: {
    width: extent.default(4).describe('How wide the rims beside upright edges are, in pixels.'),
    height: extent.default(0).describe('How tall the rims above and below level edges are. Most decks draw none.'),
    overshoot: z
      .number()
      .min(0)
      .max(1)
      .default(0.3)
      .describe("The most to trim, as a share of the edge's contrast. Too much flattens real highlights beside edges."),
  },
  build(clip, { width, height, overshoot }) {
    if (height > 0 && isInterlaced(clip.format)) {
      throw new Refusal('the clip is interlaced. Deinterlace it first, or leave height at 0.');
    }
    const dehaloed = (source: Channel): Channel => {
      const across = width > 0 ? trimmed(source, width, 'across', overshoot) : source;
      return height > 0 ? trimmed(across, height, 'down', overshoot) : across;
    };
    return mapPlanes(clip, dehaloed, clip.format.layout === 'rgb' ? undefined : [0]);
  },
});
