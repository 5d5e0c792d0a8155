import { z } from 'zod';
import placesWgsl from '#shaders/motion/border_places.wgsl?raw';
import flagWgsl from '#shaders/motion/flag.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { compute } from '../../graph/compute.ts';
import { isInterlaced } from '../../graph/format.ts';
import { defineFilter } from '../filter.ts';
import { shiftLines } from './shift-lines.ts';

/** The lines under the bend, which show where the borders belong. */
const SETTLED_LINES = 48;

const findBorders = defineKernel({
  name: 'border_places',
  wgsl: placesWgsl,
  inputs: { picture: 'repeat' },
  block: [4, 1],
});
const flag = defineKernel({
  name: 'flag',
  wgsl: flagWgsl,
  inputs: { borders: 'repeat' },
  uniforms: { bend: 'f32', lines: 'i32', spacing: 'i32', follows_borders: 'i32' },
  constants: { SETTLED_LINES },
  block: [4, 1],
});

export const deflag = defineFilter({
  name: 'deflag',
  title: 'Straighten a bent top',
  group: 'Noise',
  summary: 'Moves the top lines back where a stretched tape bends them sideways, which is called flagging.',
  parameters: {
    bend: z
      .number()
      .min(-100)
      .max(100)
      .default(0)
      .describe('How far right the very top leans, in pixels. Below 0 is left.'),
    lines: z.int().min(4).max(512).default(48).describe('How many lines down the picture is straight again.'),
    borders: z
      .boolean()
      .default(true)
      .describe('Follows a bend that wavers, by the black side borders. It must then come before they are cropped.'),
  },
  build(clip, { bend, lines, borders: followsBorders }) {
    const { height } = clip.format;
    const top = { width: 4, height: Math.min(lines + SETTLED_LINES, height) };
    const borders = compute(findBorders, { picture: clip.channels[0] }, {}, { size: top });
    const uniforms = {
      bend,
      lines,
      spacing: isInterlaced(clip.format) ? 2 : 1,
      follows_borders: Number(followsBorders),
    };
    return shiftLines(clip, compute(flag, { borders }, uniforms, { size: { width: 4, height } }));
  },
});
