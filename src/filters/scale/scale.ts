import { z } from 'zod';
import { LARGEST_SIDE } from '../../graph/format.ts';
import { defineFilter } from '../filter.ts';
import { perPlane } from '../parameters.ts';
import { checkMultiple } from '../subsampling.ts';
import { chooseKernel, kernelParameters } from './kernels.ts';
import { resize } from './resize.ts';

const side = z.int().min(1).max(LARGEST_SIDE).optional();
const distance = perPlane(z.number().min(-LARGEST_SIDE).max(LARGEST_SIDE));
const shiftPair = z.tuple([distance.meta({ title: 'Up' }), distance.meta({ title: 'Left' })]);
const SHIFT =
  "How far to move the picture up and left, in luma samples. A list moves each plane by that plane's own samples.";

export const scale = defineFilter({
  name: 'scale',
  title: 'Resize',
  group: 'Size and position',
  summary: 'Changes the number of pixels, and keeps the shape of the picture on screen.',
  parameters: {
    width: side.describe('The new width. Unchanged unless given.'),
    height: side.describe('The new height. Unchanged unless given.'),
    ...kernelParameters,
    shift: shiftPair.default([0, 0]).describe(SHIFT),
  },
  build(clip, { width, height, shift, ...kernel }) {
    checkMultiple(clip.format.layout, 'across', { width: width ?? 0 });
    checkMultiple(clip.format.layout, 'down', { height: height ?? 0 });
    return resize(clip, { width, height, shift, kernel: chooseKernel(kernel) });
  },
});

export const shift = defineFilter({
  name: 'shift',
  title: 'Shift picture or colour',
  group: 'Size and position',
  summary: 'Moves the picture by any fraction of a pixel, or moves only its colour back into the outlines.',
  parameters: { shift: shiftPair.describe(SHIFT), ...kernelParameters },
  build: (clip, { shift, ...kernel }) => resize(clip, { shift, kernel: chooseKernel(kernel) }),
});
