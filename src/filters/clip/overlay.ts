import wgsl from '#shaders/clip/overlay.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { type Layout, type Size, SUBSAMPLING } from '../../graph/format.ts';

export type Corner = readonly [left: number, top: number];

const kernel = defineKernel({
  name: 'overlay',
  wgsl,
  inputs: { under: 'repeat', over: 'repeat' },
  uniforms: { origin: 'vec2i' },
});

/** A place given in luma samples, in the plane's own. */
export function cornerIn(layout: Layout, plane: number, [left, top]: Corner): Corner {
  const [across, down] = plane === 0 ? [1, 1] : SUBSAMPLING[layout];
  return [left / across, top / down];
}

/** `over` laid on `under`, or beside it if `size` leaves room. */
export function overlay(under: Channel, over: Channel, origin: Corner, size: Size = under): Channel {
  return compute(kernel, { under, over }, { origin }, { size });
}
