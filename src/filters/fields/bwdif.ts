import wgsl from '#shaders/fields/bwdif.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { offset } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { deinterlace, fieldParameters } from './order.ts';

const kernel = defineKernel({
  name: 'bwdif',
  wgsl,
  inputs: { current: 'reflect', previous: 'reflect', next: 'reflect', before: 'reflect', after: 'reflect' },
  outputs: { result: 'plane' },
  uniforms: { parity: 'i32' },
  block: [4, 16],
});

export const bwdif = defineFilter({
  name: 'bwdif',
  title: 'Deinterlace',
  group: 'Interlacing',
  summary: 'Removes combing by making a whole frame from each field, and keeps full detail where nothing moves.',
  parameters: fieldParameters,
  build: (clip, parameters) =>
    deinterlace(clip, parameters, (current, { parity, isFirst }) => {
      const [previous, next] = [offset(current, -1), offset(current, 1)];
      const [before, after] = isFirst ? [previous, current] : [current, next];
      return compute(kernel, { current, previous, next, before, after }, { parity });
    }),
});
