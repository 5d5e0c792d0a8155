import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { nominalRange } from '../../graph/format.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { sum } from '../matrix.ts';
import { planes } from '../parameters.ts';
import { divisorFor, weights } from './blur.ts';
import { convolve, passesOf, SPATIAL_MODES } from './convolve.ts';

const gain = z.number().min(-256).max(256).optional();

export const convolution = defineFilter({
  name: 'convolution',
  title: 'Custom matrix',
  group: 'Formulas',
  summary: 'Replaces each pixel with a weighted sum of those around it, to blur, sharpen, emboss or find edges.',
  parameters: {
    matrix: weights.meta({ examples: [[1, 2, 1, 2, 4, 2, 1, 2, 1]] }).describe('The weights, from the top left.'),
    bias: z.number().min(-1).max(1).optional().describe('Brightness added after the division.'),
    divisor: z
      .union([z.boolean(), z.number().min(-1e9).max(1e9)])
      .default(true)
      .describe('What the sum is divided by. True is the sum of the weights, which keeps the brightness; false is 1.'),
    saturate: z.boolean().default(true).describe('Off, negative results turn positive.'),
    mode: z.enum(SPATIAL_MODES).default('square').describe('Over a square, down then across, across, or down.'),
    premultiply: gain.describe('A gain before the bias.'),
    multiply: gain.describe('A gain after the bias.'),
    clamp: z.boolean().default(false).describe("Holds the result to the plane's nominal range."),
    planes,
  },
  build(clip, { matrix, bias = 0, divisor, saturate, mode, premultiply = 1, multiply = 1, clamp, planes }) {
    const scale = premultiply / (divisor === true ? divisorFor(sum(matrix)) : Number(divisor) || 1);
    const scaled = matrix.map((weight) => weight * scale);
    const stages = `x $bias + ${saturate ? '' : 'abs'} $multiply * ${clamp ? '$low max $high min' : ''}`;
    const filter = (source: Channel, plane: number): Channel => {
      const values = { bias, multiply, ...nominalRange(clip.format, plane) };
      return passesOf(mode).reduce((channel, way) => formula([convolve(channel, scaled, way)], stages, values), source);
    };
    return mapPlanes(clip, filter, planes);
  },
});
