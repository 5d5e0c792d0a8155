// What the interpolators' kernels share. They make only the missing field, which `withRebuilt` then weaves in.
import shared from '#shaders/fields/rebuilt.wgsl?raw';
import weaveIn from '#shaders/fields/weave_in.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Size } from '../../gpu/plane.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';

/** Adds the shared functions to a shader that has an input `frame` and a uniform `parity`. */
export const rebuilding = (wgsl: string): string => `${wgsl}\n${shared}`;

export const rebuiltSize = ({ width, height }: Size, parity: number): Size => ({
  width,
  height: (height + parity) >> 1,
});

const WEAVE_IN = defineKernel({
  name: 'weave_in',
  wgsl: weaveIn,
  inputs: { frame: 'repeat', rebuilt: 'repeat' },
  outputs: { result: 'plane' },
  uniforms: { parity: 'i32' },
  block: [4, 8],
});

export const withRebuilt = (frame: Channel, rebuilt: Channel, parity: number): Channel =>
  compute(WEAVE_IN, { frame, rebuilt }, { parity });
