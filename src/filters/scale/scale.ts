import { z } from 'zod';
import { type Clip, withFormat } from '../../graph/clip.ts';
import { type Size, SUBSAMPLING } from '../../graph/format.ts';
import { deinterlace, fieldParameters } from '../fields/order.ts';
import { defineFilter } from '../filter.ts';
import { centredIn, matchingCentres, wholeOf } from './geometry.ts';
import { chooseKernel, KERNEL_ADVICE, kernelParameters, scalerName } from './kernel-names.ts';
import { inLight, lightParameters } from './light.ts';
import { blur, borderHandling, chooseSize, planeShift, sampleGridModel, side } from './parameters.ts';
import { bobChannel, type Region } from './resampler.ts';
import { resize } from './resize.ts';

const scalerParameters = {
  ...kernelParameters,
  kernel: scalerName.default('catrom').describe(`${KERNEL_ADVICE} With no_scale the size stays as it is.`),
};

/** The middle of the picture, as large as it can be at `aspect` columns to a row. */
function regionShaped(size: Size, aspect: number): Region {
  const [width, height] = [Math.min(size.width, size.height * aspect), Math.min(size.height, size.width / aspect)];
  return centredIn(wholeOf(size), { width, height });
}

function framingOf({ format, framing }: Clip, { left, top, width, height }: Region): Clip['framing'] {
  const [column, row] = [framing.width / format.width, framing.height / format.height];
  return {
    left: framing.left + left * column,
    top: framing.top + top * row,
    width: width * column,
    height: height * row,
  };
}

export const scale = defineFilter({
  name: 'scale',
  title: 'Resize',
  group: 'Size and position',
  summary: 'Changes the number of pixels, and keeps the shape of the picture on screen.',
  parameters: {
    width: side.optional().describe('The new width. Unchanged unless given.'),
    height: side.optional().describe('The new height. Unchanged unless given.'),
    ...scalerParameters,
    shift: planeShift.default([0, 0]),
    blur,
    ...lightParameters,
    border_handling: borderHandling,
    sample_grid_model: sampleGridModel,
    sar: z
      .number()
      .min(0.25)
      .max(4)
      .optional()
      .meta({ title: 'Pixel aspect' })
      .describe("An input pixel's width over its height. Crops the picture to fill the new size with square pixels."),
    keep_ar: z
      .boolean()
      .default(false)
      .meta({ title: 'Crop to fit' })
      .describe('Crops the sides, or the top and bottom, so that both directions are scaled alike.'),
  },
  build(clip, parameters) {
    const { shift, sar, border_handling: border } = parameters;
    const kernel = chooseKernel(parameters);
    const size = chooseSize(clip.format, kernel.keepsSize ? {} : parameters);
    const crops = parameters.keep_ar || sar !== undefined;
    const shown = crops ? regionShaped(clip.format, size.width / size.height / (sar ?? 1)) : wholeOf(clip.format);
    const region = parameters.sample_grid_model === 'match_centers' ? matchingCentres(shown, size) : shown;
    const scaled = inLight(clip, parameters, kernel, (light) =>
      resize(light, { ...size, kernel, region, shift, border }),
    );
    if (!crops) return scaled;
    const pixelAspect = sar === undefined ? clip.format.pixelAspect : ([1, 1] as const);
    return withFormat({ ...scaled, framing: framingOf(clip, shown) }, { pixelAspect });
  },
});

export const supersample = defineFilter({
  name: 'supersample',
  title: 'Enlarge by a factor',
  group: 'Size and position',
  summary: 'Multiplies the width and the height, so that later steps leave finer edges.',
  parameters: {
    rfactor: z
      .number()
      .min(0.1)
      .max(8)
      .default(2)
      .meta({ title: 'Factor' })
      .describe('2 doubles each side. The size is rounded up to one that the colour planes allow.'),
    ...scalerParameters,
    shift: planeShift.default([0, 0]),
  },
  build(clip, { rfactor, shift, ...kernel }) {
    const units = SUBSAMPLING[clip.format.layout];
    const [width, height] = [clip.format.width, clip.format.height].map(
      (length, direction) => units[direction] * Math.ceil((length * rfactor) / units[direction]),
    );
    return resize(clip, { width, height, shift, kernel: chooseKernel(kernel) });
  },
});

export const shift = defineFilter({
  name: 'shift',
  title: 'Shift picture or colour',
  group: 'Size and position',
  summary: 'Moves the picture by any fraction of a pixel, or moves only its colour back into the outlines.',
  parameters: { shift: planeShift, ...kernelParameters },
  build: (clip, { shift, ...kernel }) => resize(clip, { shift, kernel: chooseKernel(kernel) }),
});

export const bob = defineFilter({
  name: 'bob',
  title: 'Deinterlace by stretching',
  group: 'Interlacing',
  summary: 'Stretches each field to a whole frame. It never combs, but it is soft, and thin lines flicker.',
  parameters: { ...fieldParameters, ...kernelParameters },
  build(clip, parameters) {
    const kernel = chooseKernel(parameters);
    return deinterlace(clip, parameters, (channel, { parity }) => bobChannel(channel, parity, kernel));
  },
});
