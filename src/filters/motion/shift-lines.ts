import wgsl from '#shaders/motion/shift_lines.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isInterlaced } from '../../graph/format.ts';
import { SPLINE36 } from '../scale/kernels.ts';
import { INTERPOLATION, piecesOf } from './interpolation.ts';
import { subsamplingOf } from './motion.ts';

const kernel = defineKernel({
  name: 'shift_lines',
  wgsl: INTERPOLATION + wgsl,
  inputs: { reference: 'array<f32>', shifts: 'repeat' },
  outputs: { result: 'plane' },
  block: [48, 1],
  uniforms: { spacing: 'i32', subsampling: 'vec2i' },
  constants: piecesOf(SPLINE36),
});

/** Moves each line left by as many luma samples as its row of `shifts` says. */
export function shiftLines(clip: Clip, shifts: Channel): Clip {
  const spacing = isInterlaced(clip.format) ? 2 : 1;
  return mapPlanes(clip, (reference, plane) =>
    compute(kernel, { reference, shifts }, { spacing, subsampling: subsamplingOf(clip.format, plane) }),
  );
}
