import wgsl from '#shaders/clip/fill.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, remap } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import type { Size } from '../../graph/format.ts';

const kernel = defineKernel({ name: 'fill', wgsl, inputs: {}, uniforms: { value: 'f32' } });

/** A channel of one value, computed once for all its frames. */
export function fill(size: Size, length: number, value: number): Channel {
  const still = compute(kernel, {}, { value }, { size, length: 1 });
  return remap([still], length, 'still', () => still.at(0));
}
