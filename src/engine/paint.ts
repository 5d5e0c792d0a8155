import wgsl from '#shaders/view/paint.wgsl?raw';
import { convertColour } from '../filters/colour/convert.ts';
import { rgbFromYuv } from '../filters/colour/matrix.ts';
import { IDENTITY } from '../filters/colour/mix.ts';
import { fromLinearLight } from '../filters/scale/light.ts';
import { resize } from '../filters/scale/resize.ts';
import { defineKernel } from '../gpu/kernel.ts';
import { quadsAcross } from '../gpu/plane.ts';
import type { Channel } from '../graph/channel.ts';
import { type Clip, withFormat } from '../graph/clip.ts';
import { compute } from '../graph/compute.ts';
import type { Format, Size } from '../graph/format.ts';
import type { PullOptions, Renderer } from '../graph/renderer.ts';

const PIXEL_BYTES = 4;

const kernel = defineKernel({
  name: 'paint',
  wgsl,
  inputs: { first: 'repeat', second: 'repeat', third: 'repeat' },
  outputs: { rgba: 'array<vec4u>' },
  uniforms: { from_first: 'vec4f', from_second: 'vec4f', from_third: 'vec4f' },
});

/** What each plane adds to red, green, blue and alpha. */
function toRgb({ layout, matrix }: Format): Record<'from_first' | 'from_second' | 'from_third', number[]> {
  const fromPlanes = layout === 'rgb' || layout === 'gray' ? IDENTITY : rgbFromYuv(matrix);
  const [from_first, from_second, from_third] = [0, 1, 2].map((plane) => [...fromPlanes.map((row) => row[plane]), 0]);
  return { from_first, from_second, from_third };
}

/** A canvas takes neither linear light nor BT.2020's primaries. The other tags are close enough to its own. */
function forScreen(clip: Clip): Clip {
  const coded = fromLinearLight(clip);
  const { transfer, primaries } = coded.format;
  return convertColour(coded, {
    transfer: transfer === 'linear' ? 'bt709' : transfer,
    primaries: primaries === 'bt2020' ? 'bt709' : primaries,
  });
}

/** The clip as a screen shows it: a plane of RGBA words, at `size`. */
export function paint(shown: Clip, { width, height }: Size = shown.format): Channel {
  const clip = forScreen(shown);
  const { layout } = clip.format;
  // An interlaced frame is shown as it is stored, with both fields.
  const { channels } = resize(withFormat(clip, { fieldOrder: 'progressive' }), {
    width,
    height,
    layout: layout === 'gray' || layout === 'rgb' ? layout : '4:4:4',
  });
  const [first, second = first, third = first] = channels;
  return compute(kernel, { first, second, third }, toRgb(clip.format));
}

/** Reads frame `n` of a plane of RGBA words back. */
export function imageOf(renderer: Renderer, painted: Channel, n: number, options?: PullOptions): Promise<ImageData> {
  const { width, height } = painted;
  const stride = 4 * quadsAcross(painted) * PIXEL_BYTES;
  const unpad = ([rows]: Uint8Array[]): ImageData => {
    const image = new ImageData(width, height);
    for (let y = 0; y < height; y++) {
      image.data.set(rows.subarray(y * stride, y * stride + width * PIXEL_BYTES), y * width * PIXEL_BYTES);
    }
    return image;
  };
  return renderer.pull([painted.at(n)], (planes, commands) => commands.read(planes, unpad), options);
}
