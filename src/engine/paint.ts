import wgsl from '#shaders/view/paint.wgsl?raw';
import { resize } from '../filters/scale/resize.ts';
import { defineKernel } from '../gpu/kernel.ts';
import type { Channel } from '../graph/channel.ts';
import { type Clip, withFormat } from '../graph/clip.ts';
import { compute } from '../graph/compute.ts';
import type { Format, Matrix, Size } from '../graph/format.ts';

export const PIXEL_BYTES = 4;
/** A buffer is copied to a texture in rows of a multiple of 256 bytes. */
const ROW_PIXELS = 256 / PIXEL_BYTES;

/** The shares of red and of blue in luma. */
const LUMA_WEIGHTS: Record<Matrix, readonly [number, number]> = {
  bt601: [0.299, 0.114],
  bt709: [0.2126, 0.0722],
  bt2020: [0.2627, 0.0593],
};

const kernel = defineKernel({
  name: 'paint',
  wgsl,
  inputs: { first: 'repeat', second: 'repeat', third: 'repeat' },
  outputs: { rgba: 'array<vec4u>' },
  uniforms: { from_first: 'vec4f', from_second: 'vec4f', from_third: 'vec4f' },
});

/** What each plane adds to red, green, blue and alpha. */
function toRgb({ layout, matrix }: Format): Record<'from_first' | 'from_second' | 'from_third', number[]> {
  if (layout === 'rgb') return { from_first: [1, 0, 0, 0], from_second: [0, 1, 0, 0], from_third: [0, 0, 1, 0] };
  const [kr, kb] = LUMA_WEIGHTS[matrix];
  const [red, blue] = layout === 'gray' ? [0, 0] : [2 - 2 * kr, 2 - 2 * kb];
  const kg = 1 - kr - kb;
  return {
    from_first: [1, 1, 1, 0],
    from_second: [0, (-blue * kb) / kg, blue, 0],
    from_third: [red, (-red * kr) / kg, 0, 0],
  };
}

/** The clip as a screen shows it: RGBA words at `size`, with rows padded so that they can be copied to a canvas. */
export function paint(clip: Clip, { width, height }: Size): Channel {
  const { layout } = clip.format;
  // An interlaced frame is shown as it is stored, with both fields.
  const { channels } = resize(withFormat(clip, { fieldOrder: 'progressive' }), {
    width,
    height,
    layout: layout === 'gray' || layout === 'rgb' ? layout : '4:4:4',
  });
  const [first, second = first, third = first] = channels;
  const size = { width: Math.ceil(width / ROW_PIXELS) * ROW_PIXELS, height };
  return compute(kernel, { first, second, third }, toRgb(clip.format), { size, cover: first });
}
