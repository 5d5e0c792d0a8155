import { z } from 'zod';
import correctionWgsl from '#shaders/motion/line_correction.wgsl?raw';
import evidenceWgsl from '#shaders/motion/line_evidence.wgsl?raw';
import agreementWgsl from '#shaders/motion/line_shift.wgsl?raw';
import shiftWgsl from '#shaders/motion/shift_lines.wgsl?raw';
import spline from '#shaders/motion/spline.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { refitFlow } from './flow.ts';
import { bothSides, BOTH_SIDES, motionOf, subsamplingOf, withFlow } from './motion.ts';

/** The samples of a line that give one reading of its shift. */
const STRETCH = 32;
const QUAD = [4, 1] as const;

const evidence = defineKernel({
  name: 'line_evidence',
  wgsl: evidenceWgsl,
  inputs: BOTH_SIDES,
  constants: { STRETCH },
  block: QUAD,
  cost: 10,
});
const agreement = defineKernel({
  name: 'line_shift',
  wgsl: agreementWgsl,
  inputs: { near: 'repeat', far: 'repeat' },
  block: QUAD,
});
const correction = defineKernel({
  name: 'line_correction',
  wgsl: correctionWgsl,
  inputs: { lines: 'repeat' },
  uniforms: { spacing: 'i32', strength: 'f32' },
  block: QUAD,
});
const shiftLines = defineKernel({
  name: 'shift_lines',
  wgsl: spline + shiftWgsl,
  inputs: { reference: 'repeat', shifts: 'repeat' },
  uniforms: { spacing: 'i32', subsampling: 'vec2i' },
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
    const { spacing } = motion;
    const { width, height } = clip.format;
    const stretches = { width: 4 * Math.ceil(width / STRETCH), height };
    const [near, far] = [1, 2].map((distance) =>
      compute(evidence, bothSides(motion, distance), {}, { size: stretches }),
    );
    const lines = compute(agreement, { near, far }, {}, { size: { width: 4, height } });
    const shifts = motion.toFrames(compute(correction, { lines }, { spacing, strength }));
    const steady = mapPlanes(clip, (reference, plane) =>
      compute(shiftLines, { reference, shifts }, { spacing, subsampling: subsamplingOf(clip.format, plane) }),
    );
    // The flow had followed the jitter that is now gone.
    return withFlow(steady, refitFlow(motion.flow, motionOf(steady).pictures));
  },
});
