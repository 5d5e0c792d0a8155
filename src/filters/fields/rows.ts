// Rearranges the rows of a channel.
import fieldWgsl from '#shaders/fields/field.wgsl?raw';
import transposeWgsl from '#shaders/fields/transpose.wgsl?raw';
import weaveWgsl from '#shaders/fields/weave.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';

const outputs = { result: 'plane' } as const;
const FIELD = defineKernel({
  name: 'field',
  wgsl: fieldWgsl,
  inputs: { frame: 'reflect' },
  uniforms: { parity: 'i32' },
});
const WEAVE = defineKernel({
  name: 'weave',
  wgsl: weaveWgsl,
  inputs: { top: 'repeat', bottom: 'repeat' },
  outputs,
  block: [4, 8],
});
const TRANSPOSE = defineKernel({
  name: 'transpose',
  wgsl: transposeWgsl,
  inputs: { source: 'repeat' },
  outputs,
  block: [4, 4],
});

/** The even rows, for parity 0, or the odd rows. If more `rows` are asked for than there are, they are mirrored. */
export function fieldOf(frame: Channel, parity: number, rows = Math.ceil((frame.height - parity) / 2)): Channel {
  const size = { width: frame.width, height: Math.max(1, rows) };
  return compute(FIELD, { frame }, { parity }, { size });
}

/** The frame whose even rows are `top` and whose odd rows are `bottom`. */
export function woven(top: Channel, bottom: Channel, height = top.height + bottom.height): Channel {
  return compute(WEAVE, { top, bottom }, {}, { size: { width: top.width, height } });
}

export function transposed(source: Channel): Channel {
  return compute(TRANSPOSE, { source }, {}, { size: { width: source.height, height: source.width } });
}
