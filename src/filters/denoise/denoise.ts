import { z } from 'zod';
import wgsl from '#shaders/denoise/average.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { offset } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isChroma } from '../../graph/format.ts';
import { defineFilter } from '../filter.ts';

const kernel = defineKernel({
  name: 'denoise',
  wgsl,
  inputs: { current: 'reflect', previous: 'reflect', next: 'reflect' },
  outputs: { result: 'plane' },
  uniforms: { selectivity: 'f32' },
  block: [4, 24],
  cost: 4,
});

/** The difference at which a neighbour keeps a quarter of its weight, in standard deviations of the noise. */
const TOLERANCE = 3.5;

const noise = z.number().min(0).max(20).default(3);

export const denoise = defineFilter({
  name: 'denoise',
  title: 'Reduce noise',
  group: 'Noise',
  summary: 'Averages away grain, colour blotches and short dropouts, and holds back at edges and where things move.',
  parameters: {
    luma: noise.describe('The grain to remove, in 8-bit levels. Too much makes skin look like plastic.'),
    chroma: noise.describe('The colour noise to remove, in 8-bit levels. Too much smears colours.'),
  },
  build: (clip, { luma, chroma }) =>
    mapPlanes(clip, (current, plane) => {
      const sigma = isChroma(clip.format, plane) ? chroma / 224 : luma / 219;
      if (sigma < 1e-4) return current;
      const frames = { current, previous: offset(current, -1), next: offset(current, 1) };
      return compute(kernel, frames, { selectivity: 1 / (TOLERANCE * sigma) });
    }),
});
