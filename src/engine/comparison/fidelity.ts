import wgsl from '#shaders/quality/fidelity.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { quadsAcross, type Size } from '../../gpu/plane.ts';
import type { Clip } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { codeScale, type Coding } from '../../graph/picture.ts';
import type { Renderer } from '../../graph/renderer.ts';

/** How near one plane of one frame is to its reference. */
export interface Fidelity {
  /** The mean squared error, where the largest code is 1. */
  readonly mse: number;
  /** NaN for a plane that is smaller than a window. */
  readonly ssim: number;
}

const kernel = defineKernel({
  name: 'fidelity',
  wgsl,
  inputs: { picture: 'repeat', reference: 'repeat' },
  outputs: { blocks: 'array<vec2f>' },
  uniforms: { gain: 'f32', offset: 'f32', peak: 'f32' },
  block: [4, 4],
});

/** The blocks are added here, in double precision. */
function summed(bytes: Uint8Array, { width, height }: Size, peak: number): Fidelity {
  const blocks = new Float32Array(bytes.buffer, bytes.byteOffset, 2 * Math.ceil(width / 4) * Math.ceil(height / 4));
  let [error, similarity] = [0, 0];
  for (let at = 0; at < blocks.length; at += 2) {
    error += blocks[at];
    similarity += blocks[at + 1];
  }
  const windows = Math.max(0, (width >> 2) - 1) * Math.max(0, (height >> 2) - 1);
  return { mse: error / (width * height * peak * peak), ssim: similarity / windows };
}

/** Measures a frame's planes, as the integers that `coding` makes of them. The clips are of one size and layout. */
export function fidelityMeter(renderer: Renderer, clip: Clip, reference: Clip, coding: Coding) {
  const peak = 2 ** coding.depth - 1;
  const blocks = clip.channels.map((picture, plane) => {
    const size = { width: 2 * quadsAcross(picture) * Math.ceil(picture.height / 4), height: 1 };
    const uniforms = { ...codeScale(clip.format, coding, plane), peak };
    return compute(kernel, { picture, reference: reference.channels[plane] }, uniforms, { size, cover: picture });
  });
  const sum = (all: Uint8Array[]): Fidelity[] => all.map((bytes, plane) => summed(bytes, clip.channels[plane], peak));
  return (n: number): Promise<Fidelity[]> => {
    const taps = blocks.map((channel) => channel.at(n));
    return renderer.pull(taps, (planes, commands) => commands.read(planes, sum), { retention: 'passing' });
  };
}
