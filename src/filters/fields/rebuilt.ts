// What the interpolators' kernels share. They make only the missing field, which `withRebuilt` then weaves in.
import shared from '#shaders/fields/rebuilt.wgsl?raw';
import type { Size } from '../../gpu/plane.ts';
import type { Channel } from '../../graph/channel.ts';
import { fieldOf, woven } from './rows.ts';

/** Adds the shared functions to a shader that has an input `frame` and a uniform `parity`. */
export const rebuilding = (wgsl: string): string => `${wgsl}\n${shared}`;

export const rebuiltSize = ({ width, height }: Size, parity: number): Size => ({
  width,
  height: (height + parity) >> 1,
});

export function withRebuilt(frame: Channel, rebuilt: Channel, parity: number): Channel {
  const kept = fieldOf(frame, parity);
  return parity === 0 ? woven(kept, rebuilt) : woven(rebuilt, kept);
}
