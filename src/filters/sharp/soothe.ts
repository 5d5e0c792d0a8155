import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { boxBlur } from '../blur/blur.ts';
import { LARGEST_TEMPORAL_RADIUS } from '../blur/convolve.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip, planes } from '../parameters.ts';
import { cutsOf } from '../scenes/shots.ts';

/** Draws a change towards its mean where it exceeds that, and towards 0 where the two disagree in sign. */
function calmed(change: Channel, mean: Channel, strength: number): Channel {
  if (strength === 0) return change;
  const text = 'x 0 > y 0 > =  x abs y abs > x y - $kept * y + x ?  x $kept * ?';
  return formula([change, mean], text, { kept: 1 - strength });
}

const strength = z.number().min(0).max(1);

export const soothe = defineFilter({
  name: 'soothe',
  title: 'Calm a sharpener',
  group: 'Sharpen and soften',
  summary: 'Tones down sharpening where it flickers from frame to frame, or makes edges jagged.',
  parameters: {
    src: otherClip.describe('The picture before it was sharpened.'),
    spatial_strength: strength.default(0).describe('More smooths jagged edges, and gives up sharpness.'),
    temporal_strength: strength.default(0.75).describe('More steadies the picture, and softens what moves.'),
    spatial_radius: z.int().min(0).max(32).default(1).describe('How many pixels each way are compared.'),
    temporal_radius: z
      .int()
      .min(0)
      .max(LARGEST_TEMPORAL_RADIUS)
      .default(1)
      .describe('How many frames each way are compared.'),
    scenechange: z
      .boolean()
      .default(false)
      .describe('Leaves out frames beyond a cut, which keeps those next to it sharp.'),
    planes,
  },
  build(
    clip,
    { src, spatial_strength, temporal_strength, spatial_radius, temporal_radius, scenechange, planes },
    supplies,
  ) {
    checkAlike(clip, { src });
    const cuts = scenechange ? cutsOf(clip, supplies) : undefined;
    const calm = (sharp: Channel, plane: number): Channel => {
      const change = formula([sharp, src.channels[plane]], 'y x -');
      const smooth = calmed(change, boxBlur(change, spatial_radius, { border: 'reflect' }), spatial_strength);
      const mean = boxBlur(smooth, temporal_radius, { mode: 'temporal', cuts });
      return formula([calmed(smooth, mean, temporal_strength), src.channels[plane]], 'y x -');
    };
    return mapPlanes(clip, calm, planes);
  },
});
