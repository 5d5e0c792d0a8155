import { z } from 'zod';
import correctionWgsl from '#shaders/motion/line_correction.wgsl?raw';
import evidenceWgsl from '#shaders/motion/line_evidence.wgsl?raw';
import agreementWgsl from '#shaders/motion/line_shift.wgsl?raw';
import recorded from '#shaders/motion/recorded.wgsl?raw';
import { COLUMN, defineKernel, SQUARE } from '../../gpu/kernel.ts';
import { compute } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { followed, refitFlow } from './flow.ts';
import { bothSides, BOTH_SIDES, motionOf, ROWS, withFlow } from './motion.ts';
import { shiftLines } from './shift-lines.ts';

/** The samples of a line that give one reading of its shift. */
const STRETCH = 32;
const QUAD = [4, 1] as const;

const evidence = defineKernel({
  name: 'line_evidence',
  wgsl: recorded + evidenceWgsl,
  uniforms: ROWS,
  inputs: BOTH_SIDES,
  constants: { STRETCH },
  block: QUAD,
  threads: SQUARE,
  cost: 10,
});
const agreement = defineKernel({
  name: 'line_shift',
  wgsl: agreementWgsl,
  inputs: { near: 'repeat', far: 'repeat' },
  block: QUAD,
  threads: COLUMN,
});
const correction = defineKernel({
  name: 'line_correction',
  wgsl: correctionWgsl,
  inputs: { lines: 'repeat' },
  uniforms: { strength: 'f32' },
  block: QUAD,
  threads: COLUMN,
});

export const dejitter = defineFilter({
  name: 'dejitter',
  title: 'Straighten wobbling lines',
  group: 'Noise',
  summary: 'Moves each line back to where the frames around it say it belongs, as a time-base corrector does.',
  parameters: {
    strength: z
      .number()
      .min(0)
      .max(1)
      .default(0.85)
      .describe('The share of each measured shift to undo. The frames around wobble too, so 1 overshoots a little.'),
  },
  build(clip, { strength }) {
    const motion = motionOf(clip);
    const { width } = clip.format;
    const height = Math.ceil(clip.format.height / motion.rows.spacing);
    const stretches = { width: 4 * Math.ceil(width / STRETCH), height };
    // What a vector gets wrong shows in the difference, and the evidence adds the two.
    const rough = { ...motion, pictures: motion.guide, flow: (distance: number) => followed(motion.flow, distance) };
    const [near, far] = [1, 2].map((distance) =>
      compute(evidence, bothSides(rough, 0, distance, 'rough'), motion.rows, {
        size: stretches,
      }),
    );
    const lines = compute(agreement, { near, far }, {}, { size: { width: 4, height } });
    const steady = shiftLines(clip, motion.toFrames(compute(correction, { lines }, { strength }), clip.format.height));
    // The flow had followed the jitter that is now gone.
    return withFlow(steady, refitFlow(motion.flow, motionOf(steady).pictures));
  },
});
