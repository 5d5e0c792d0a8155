import { z } from 'zod';
import wgsl from '#shaders/clip/window.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Clip, type Framing, mapPlanes, withFormat } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { type FieldOrder, LARGEST_SIDE, planeSizes, SUBSAMPLING } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { checkMultiple } from '../subsampling.ts';

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const kernel = defineKernel({ name: 'window', wgsl, inputs: { source: 'repeat' }, uniforms: { origin: 'vec2i' } });
const SWAPPED: Partial<Record<FieldOrder, FieldOrder>> = { tff: 'bff', bff: 'tff' };

function framingWithin({ format, framing }: Clip, { left, right, top, bottom }: Margins): Framing {
  const [column, row] = [framing.width / format.width, framing.height / format.height];
  return {
    left: framing.left + left * column,
    top: framing.top + top * row,
    width: framing.width - (left + right) * column,
    height: framing.height - (top + bottom) * row,
  };
}

/** Cuts the margins off. A negative one adds copies of the edge. */
export function cropClip(clip: Clip, { left, right, top, bottom }: Margins): Clip {
  if ([left, right, top, bottom].every((margin) => margin === 0)) return clip;
  const { width, height, layout, fieldOrder } = clip.format;
  const sizes = planeSizes({ width: width - left - right, height: height - top - bottom, layout });
  const framing = framingWithin(clip, { left, right, top, bottom });
  const cropped = mapPlanes({ ...clip, framing }, (source, plane) => {
    const [across, down] = plane === 0 ? [1, 1] : SUBSAMPLING[layout];
    return compute(kernel, { source }, { origin: [left / across, top / down] }, { size: sizes[plane] });
  });
  // Without an odd number of rows at the top, the bottom field becomes the top one.
  return top % 2 === 0 ? cropped : withFormat(cropped, { fieldOrder: SWAPPED[fieldOrder] ?? fieldOrder });
}

const margin = (what: string): z.ZodDefault<z.ZodInt> =>
  z.int().min(0).max(LARGEST_SIDE).default(0).describe(`${what} to remove.`);

export const crop = defineFilter({
  name: 'crop',
  title: 'Crop',
  group: 'Size and position',
  summary: 'Cuts away black borders and the torn lines at the bottom of the picture.',
  parameters: {
    left: margin('Columns at the left'),
    right: margin('Columns at the right'),
    top: margin('Rows at the top'),
    bottom: margin('Rows at the bottom'),
  },
  build(clip, margins) {
    const { width, height, layout } = clip.format;
    const { left, right, top, bottom } = margins;
    if (left + right >= width || top + bottom >= height) {
      throw new Refusal(
        `it cuts ${left + right} columns and ${top + bottom} rows from a ${width}x${height} picture, which leaves nothing.`,
      );
    }
    checkMultiple(layout, 'across', { left, right });
    checkMultiple(layout, 'down', { top, bottom });
    return cropClip(clip, margins);
  },
});
