import wgsl from '#shaders/coding/pack.wgsl?raw';
import { defineKernel } from '../gpu/kernel.ts';
import type { Channel } from './channel.ts';
import type { Clip } from './clip.ts';
import { compute } from './compute.ts';
import type { Footage } from './footage.ts';
import { packedSize, unpadRows } from './packing.ts';
import { codeScale, type Coding, type Picture, pictureBytes, picturePlanes } from './picture.ts';
import type { PullOptions, Renderer } from './renderer.ts';

export interface OutputOptions extends PullOptions {
  /** A tile of noise to add before rounding, in codes. Its sides are powers of two. */
  readonly dither?: Channel;
}

/** The clip as integer pictures, rounded and read back on request: the inverse of `sourceClip`. */
export function renderedFootage(renderer: Renderer, clip: Clip, coding: Coding, options?: OutputOptions): Footage {
  const { format, length } = clip;
  const pack = defineKernel({
    name: 'pack',
    wgsl,
    inputs: { source: 'repeat', noise: 'repeat' },
    outputs: { words: 'array<u32>' },
    uniforms: { gain: 'f32', offset: 'f32', peak: 'f32' },
    block: [4, 8],
    constants: { WIDE: coding.depth > 8, DITHER: options?.dither !== undefined },
  });
  const packed = clip.channels.map((source, plane) => {
    const uniforms = { ...codeScale(format, coding, plane), peak: 2 ** coding.depth - 1 };
    const noise = options?.dither ?? source;
    return compute(pack, { source, noise }, uniforms, { size: packedSize(source, coding), cover: source });
  });

  function assemble(padded: readonly Uint8Array[]): Picture {
    const picture = new Uint8Array(pictureBytes(format, coding));
    picturePlanes(format, coding).forEach((plane, index) => unpadRows(padded[index], picture, plane, coding));
    return picture;
  }

  function picture(n: number): Promise<Picture> {
    const taps = packed.map((channel) => channel.at(n));
    return renderer.pull(taps, (planes, commands) => commands.read(planes, assemble), options);
  }
  return { format, coding, length, picture };
}
