import { z } from 'zod';
import bleedWgsl from '#shaders/colour/bleed.wgsl?raw';
import momentsWgsl from '#shaders/colour/bleed_moments.wgsl?raw';
import around from '#shaders/motion/around.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isChroma, isInterlaced, SUBSAMPLING } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { expand, inpand } from '../morpho/morphology.ts';
import { blocksOf } from '../motion/flow.ts';
import type { BandMatrix } from '../scale/band-matrix.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { multiply } from '../scale/multiply.ts';
import { resize } from '../scale/resize.ts';
import { scalingMatrix } from '../scale/weights.ts';

/** A delay line averages each line of colour with the one before it in its field. */
const BLEED_DOWN = 1;

const measure = defineKernel({
  name: 'bleed_moments',
  wgsl: momentsWgsl,
  inputs: { soft: 'repeat', softer: 'repeat', cb: 'repeat', soft_cb: 'repeat', cr: 'repeat', soft_cr: 'repeat' },
  block: [4, 1],
  cost: 10,
});
const sharpen = defineKernel({
  name: 'bleed',
  wgsl: around + bleedWgsl,
  inputs: {
    colour: 'repeat',
    soft_colour: 'repeat',
    luma: 'repeat',
    soft: 'repeat',
    softer: 'repeat',
    moments: 'repeat',
  },
  outputs: { result: 'plane' },
  uniforms: { lane: 'vec4f', guided: 'f32', plain: 'f32' },
  block: [4, 4],
  cost: 2,
});

function smear(samples: number, sigma: number): BandMatrix {
  const reach = Math.ceil(2 * sigma);
  const weight = (x: number): number => (x > reach ? 0 : Math.exp(-0.5 * (x / sigma) ** 2));
  const kernel = { identity: ['smear', sigma], support: reach + 1, weight };
  return scalingMatrix({ from: samples, to: samples, origin: 0, step: 1 }, kernel);
}

/**
 * Keeps sharpened colour within the range that lies `reach` samples to either side, so that it draws no rim. Where much of
 * that range is crossed in a single step, as in a caption, the colour was never smeared, and stays as it is.
 */
function limited(colour: Channel, reach: number, sharpened: Channel): Channel {
  const window = { sw: Math.max(reach, 2), sh: 1 };
  const [low, high] = [inpand(colour, window), expand(colour, window)];
  const steepest = expand(formula([colour], 'x[1,0] x - abs'), window);
  return formula(
    [sharpened, low, high, colour, steepest],
    'x y max z min a b z y - $flat + / $smeared - $transition / 0 max 1 min lerp',
    { flat: 4 / 224, smeared: 0.8 / window.sw, transition: 0.15 },
  );
}

export const sharpenColour = defineFilter({
  name: 'sharpen_colour',
  title: 'Colour bleed',
  group: 'Colour',
  summary: 'Pulls smeared colour back inside its outlines, which it takes from the sharper brightness.',
  parameters: {
    bleed: z
      .number()
      .min(1)
      .max(12)
      .default(4)
      .describe('How far the tape smears colour sideways: a standard deviation in luma pixels.'),
    strength: z
      .number()
      .min(0)
      .max(1.5)
      .default(1)
      .describe('How much of the lost edge to put back. Too much draws coloured rims.'),
  },
  build(clip, { bleed, strength }) {
    const { format, channels } = clip;
    if (!isChroma(format, channels.length - 1)) return clip;
    if (isInterlaced(format)) throw new Refusal('the clip is interlaced. Deinterlace it first.');
    const [across, down] = SUBSAMPLING[format.layout];
    const smeared = (channel: Channel): Channel =>
      multiply(channel, {
        across: smear(channel.width, bleed / across),
        down: smear(channel.height, BLEED_DOWN / down),
      });

    // Luma is smeared as the colour was. Where what is left of the two then rises and falls together, the detail
    // that luma lost by the smear is the detail that the colour lacks, in the same proportion.
    const [, cb, cr] = channels;
    const [luma] = resize(clip, { width: cb.width, height: cb.height, layout: 'gray', kernel: BILINEAR }).channels;
    const [soft, soft_cb, soft_cr] = [luma, cb, cr].map(smeared);
    const softer = smeared(soft);
    const moments = compute(measure, { soft, softer, cb, soft_cb, cr, soft_cr }, {}, { size: blocksOf(cb) });
    return mapPlanes(
      clip,
      (colour, plane) =>
        limited(
          colour,
          Math.ceil(bleed / across),
          compute(
            sharpen,
            { colour, soft_colour: plane === 1 ? soft_cb : soft_cr, luma, soft, softer, moments },
            { lane: [2 - plane, plane - 1, 0, 0], guided: 0.8 * strength, plain: 0.6 * strength },
          ),
        ),
      [1, 2],
    );
  },
});
