import { z } from 'zod';
import around from '#shaders/motion/around.wgsl?raw';
import gatherWgsl from '#shaders/motion/gather.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes, withChannels } from '../../graph/clip.ts';
import { computeAll } from '../../graph/compute.ts';
import { isChroma } from '../../graph/format.ts';
import { fill } from '../clip/fill.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { CATROM } from '../scale/kernels.ts';
import { resampleChannel } from '../scale/resampler.ts';
import { blocksOf } from './flow.ts';
import { BOTH_SIDES, bothSides, type Motion, motionOf, withFlow } from './motion.ts';
import { noiseSpectrum, shrunk } from './shrink.ts';

const gather = defineKernel({
  name: 'gather',
  wgsl: around + gatherWgsl,
  inputs: { ...BOTH_SIDES, blocks_before: 'array<vec4f>', blocks_after: 'array<vec4f>', left: 'repeat' },
  outputs: { result: 'plane', still_left: 'plane' },
  uniforms: { variance: 'f32', overlap: 'f32' },
  block: [4, 4],
  cost: 2,
});

interface Average {
  readonly picture: Channel;
  /** A quad for each 4x4 samples: the share of the noise's variance that is left in them. */
  readonly left: Channel;
}

/**
 * The distances at which to average, for each radius. A pass averages the last one's results, so that two passes
 * gather up to nine pictures for the price of moving four.
 */
const PASSES = [[1], [1, 1], [1, 2], [1, 3], [1, 2, 2], [1, 2, 3]];

function averaged(motion: Motion, plane: number, picture: Channel, radius: number, variance: number): Average {
  let left = fill(blocksOf(picture), picture.length, 1);
  let gathered = 0;
  for (const distance of PASSES[radius - 1]) {
    const pictures = withChannels(motion.pictures, motion.pictures.channels.with(plane, picture));
    const sides = bothSides({ ...motion, pictures }, plane, distance, plane === 0 ? 'plain' : 'rough');
    // Two averages that have pictures in common have that much of their noise in common.
    const overlap = 0.5 * Math.max(0, 1 - distance / (2 * gathered + 1));
    [picture, left] = computeAll(gather, { ...sides, left }, { variance, overlap }, { size: [picture, left] });
    gathered += distance;
  }
  return { picture, left };
}

const noise = z.number().min(0).max(20).default(3);

/** How far tape blurs its noise along the line, in luma samples: it records about 3 MHz of luma and 0.5 MHz of colour. */
const STREAK = { luma: 0.8, chroma: 6 };

/** The power at which a frequency is halved, as a multiple of its noise's. Colour has less detail to lose. */
const CUT_OFF = { luma: 1.5, chroma: 2.5 };

/** The power, in variances of the noise, at which half of an edge's finest colour is kept. */
const SHARP_COLOUR = 30;

/**
 * Colour's noise is coarse, so it is cleaned at half the size, for a quarter of the work. What that leaves out comes
 * back where it stands far above the noise.
 */
function atHalfSize(colour: Channel, variance: number, clean: (half: Channel) => Channel): Channel {
  const { width, height } = colour;
  const half = resampleChannel(colour, CATROM, { width: Math.ceil(width / 2), height: Math.ceil(height / 2) });
  const smooth = resampleChannel(clean(half), CATROM, { width, height });
  return formula([smooth, colour], 'x y x y - dup * dup * dup $halfway + / lerp', {
    halfway: (SHARP_COLOUR * variance) ** 2,
  });
}

export const mcDenoise = defineFilter({
  name: 'mc_denoise',
  title: 'Reduce noise, following motion',
  group: 'Noise',
  summary:
    'Averages each thing with itself in nearby frames, which removes grain and colour blotches and keeps detail.',
  parameters: {
    luma: noise.describe('The grain to remove, in 8-bit levels. Too much makes skin look like plastic.'),
    chroma: noise.describe('The colour noise to remove, in 8-bit levels. Too much smears colours.'),
    radius: z.int().min(1).max(6).default(3).describe('The pictures to use on each side. More is cleaner, and slower.'),
    spatial: z.number().min(0).max(2).default(1).describe('How hard to smooth the noise that averaging leaves.'),
    grain: z
      .number()
      .min(0)
      .max(1)
      .default(0)
      .describe("The share of the picture's own grain to put back. Colour noise stays out."),
  },
  build(clip, { luma, chroma, radius, spatial, grain }) {
    const motion = motionOf(clip);
    const denoised = mapPlanes(clip, (original, plane) => {
      const isColour = isChroma(clip.format, plane);
      const kind = isColour ? 'chroma' : 'luma';
      const variance = (isColour ? chroma / 224 : luma / 219) ** 2;
      if (variance < 1e-8) return original;
      const cleaned = (picture: Channel): Channel => {
        const average = averaged(motion, plane, picture, radius, variance);
        const streak = (STREAK[kind] * picture.width) / clip.format.width;
        const spectrum = noiseSpectrum(streak).map((share) => share * variance * spatial * CUT_OFF[kind]);
        return spatial > 0 ? shrunk(average.picture, average.left, spectrum) : average.picture;
      };
      const pictures = motion.pictures.channels[plane];
      const clean = motion.toFrames(isColour ? atHalfSize(pictures, variance, cleaned) : cleaned(pictures));
      return grain > 0 && !isColour ? formula([clean, original], 'x y $grain lerp', { grain }) : clean;
    });
    return withFlow(denoised, motion.flow);
  },
});
