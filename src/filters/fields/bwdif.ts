import wgsl from '#shaders/fields/bwdif.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { offset } from '../../graph/channel.ts';
import { byAdapter, compute } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip } from '../parameters.ts';
import { checkLength, deinterlace, fieldParameters } from './order.ts';

const kernelFor = (HAS_EDEINT: boolean, PARITY: number) =>
  byAdapter((emulated) =>
    defineKernel({
      name: 'bwdif',
      wgsl,
      inputs: {
        current: 'reflect',
        previous: 'reflect',
        next: 'reflect',
        before: 'reflect',
        after: 'reflect',
        edeint: 'reflect',
      },
      outputs: { result: 'plane' },
      constants: { HAS_EDEINT, PARITY },
      block: [4, emulated ? 240 : 32],
      threads: emulated ? [16, 1] : undefined,
    }),
  );

export const bwdif = defineFilter({
  name: 'bwdif',
  title: 'Deinterlace',
  group: 'Interlacing',
  summary: 'Removes combing by making a whole frame from each field, and keeps full detail where nothing moves.',
  parameters: {
    ...fieldParameters,
    edeint: otherClip
      .optional()
      .describe('A better guess at what moves than a plain cubic, such as the result of NNEDI3.'),
  },
  build(clip, { edeint, ...fields }) {
    checkAlike(clip, { edeint });
    checkLength('edeint', edeint, fields.double_rate ? 2 * clip.length : clip.length, 'output');
    return deinterlace(clip, fields, (current, { parity, isFirst, fromOutput }, plane) => {
      const [previous, next] = [offset(current, -1), offset(current, 1)];
      const [before, after] = isFirst ? [previous, current] : [current, next];
      const guess = edeint ? fromOutput(edeint.channels[plane]) : current;
      return compute(
        kernelFor(edeint !== undefined, parity),
        { current, previous, next, before, after, edeint: guess },
        {},
      );
    });
  },
});
