import { z } from 'zod';
import wgsl from '#shaders/clip/window.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, type Framing, mapPlanes, withFormat } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { type FieldOrder, type Format, LARGEST_SIDE, planeSizes, type Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { checkMultiple } from '../subsampling.ts';
import { type Corner, cornerIn } from './overlay.ts';

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Makes a plane of `size` from the part of `source` that starts at `origin`, which may reach outside it. */
export type Window = (source: Channel, origin: Corner, size: Size, plane: number) => Channel;

const kernel = defineKernel({ name: 'window', wgsl, inputs: { source: 'repeat' }, uniforms: { origin: 'vec2i' } });
const SWAPPED: Partial<Record<FieldOrder, FieldOrder>> = { tff: 'bff', bff: 'tff' };

export const repeatingEdges: Window = (source, origin, size) => compute(kernel, { source }, { origin }, { size });

function framingWithin({ format, framing }: Clip, { left, right, top, bottom }: Margins): Framing {
  const [column, row] = [framing.width / format.width, framing.height / format.height];
  return {
    left: framing.left + left * column,
    top: framing.top + top * row,
    width: framing.width - (left + right) * column,
    height: framing.height - (top + bottom) * row,
  };
}

/** Cuts the margins off. A negative one adds a border, which `window` fills. */
export function cropClip(clip: Clip, { left, right, top, bottom }: Margins, window = repeatingEdges): Clip {
  if ([left, right, top, bottom].every((margin) => margin === 0)) return clip;
  const { width, height, layout, fieldOrder } = clip.format;
  const sizes = planeSizes({ width: width - left - right, height: height - top - bottom, layout });
  const framing = framingWithin(clip, { left, right, top, bottom });
  const cropped = mapPlanes({ ...clip, framing }, (source, plane) =>
    window(source, cornerIn(layout, plane, [left, top]), sizes[plane], plane),
  );
  // Without an odd number of rows at the top, the bottom field becomes the top one.
  return top % 2 === 0 ? cropped : withFormat(cropped, { fieldOrder: SWAPPED[fieldOrder] ?? fieldOrder });
}

/** The parameters of four margins. `purpose` ends the sentence that describes each. */
export function marginParameters(purpose: string): Record<keyof Margins, z.ZodDefault<z.ZodInt>> {
  const margin = (what: string): z.ZodDefault<z.ZodInt> =>
    z.int().min(0).max(LARGEST_SIDE).default(0).describe(`${what} ${purpose}.`);
  return {
    left: margin('Columns at the left'),
    right: margin('Columns at the right'),
    top: margin('Rows at the top'),
    bottom: margin('Rows at the bottom'),
  };
}

export function checkSomethingIsLeft({ width, height }: Size, { left, right, top, bottom }: Margins): void {
  if (left + right >= width || top + bottom >= height) {
    throw new Refusal(
      `it cuts ${left + right} columns and ${top + bottom} rows from a ${width}x${height} picture, which leaves nothing.`,
    );
  }
}

export function checkWholeChroma({ layout }: Format, { left, right, top, bottom }: Margins): void {
  checkMultiple(layout, 'across', { left, right });
  checkMultiple(layout, 'down', { top, bottom });
}

export const crop = defineFilter({
  name: 'crop',
  title: 'Crop',
  group: 'Size and position',
  summary: 'Cuts away black borders and the torn lines at the bottom of the picture.',
  parameters: marginParameters('to remove'),
  build(clip, margins) {
    checkSomethingIsLeft(clip.format, margins);
    checkWholeChroma(clip.format, margins);
    return cropClip(clip, margins);
  },
});
