import { z } from 'zod';
import patchWgsl from '#shaders/motion/dropout_patch.wgsl?raw';
import runsWgsl from '#shaders/motion/dropout_runs.wgsl?raw';
import spikesWgsl from '#shaders/motion/dropout_spikes.wgsl?raw';
import recorded from '#shaders/motion/recorded.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, offset } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { BOTH_SIDES, bothSides, type Motion, motionOf, ROWS, withFlow } from './motion.ts';

/** The lines that one thread makes. */
const RUN = 12;

const findSpikes = defineKernel({
  name: 'dropout_spikes',
  wgsl: recorded + spikesWgsl,
  inputs: BOTH_SIDES,
  outputs: { spikes: 'plane', patches: 'plane', unsettled: 'plane' },
  uniforms: { ...ROWS, height: 'i32' },
  constants: { RUN },
  cost: 2 * RUN,
});
const judgeRuns = defineKernel({
  name: 'dropout_runs',
  wgsl: recorded + runsWgsl,
  inputs: {
    spikes: 'repeat',
    unsettled: 'reflect',
    picture: 'reflect',
    earlier: 'reflect',
    before: 'reflect',
    after: 'reflect',
    later: 'reflect',
  },
  outputs: { result: 'plane' },
  uniforms: { ...ROWS, height: 'i32', length: 'i32', threshold: 'f32' },
  cost: 4,
});
const patch = defineKernel({
  name: 'dropout_patch',
  wgsl: patchWgsl,
  inputs: { picture: 'repeat', spikes: 'mirror', patches: 'repeat' },
  uniforms: { threshold: 'f32' },
});

/** In 8-bit levels. */
const USUAL_THRESHOLD = 12;

/** Patches a clip's luma where the pictures of `motion` have dropouts. */
export function withoutDropouts(picture: Channel, motion: Motion, threshold = USUAL_THRESHOLD, height = 1): Channel {
  const size = { width: picture.width, height: Math.ceil(picture.height / motion.rows.spacing) };
  const cover = { width: size.width, height: height * Math.ceil(size.height / height / RUN) };
  const lines = { ...motion.rows, height };
  const sides = bothSides(motion, 0, 1, 'rough');
  const [candidates, fills, unsettled] = computeAll(findSpikes, sides, lines, { size, cover });
  const [earlier, before, after, later] = [-2, -1, 1, 2].map((distance) => offset(sides.picture, distance));
  const dropouts = compute(
    judgeRuns,
    { spikes: candidates, unsettled, picture: sides.picture, earlier, before, after, later },
    { ...lines, length: sides.picture.length, threshold: threshold / 219 },
  );
  const [spikes, patches] = [dropouts, fills].map((rows) => motion.toFrames(rows, picture.height));
  return compute(patch, { picture, spikes, patches }, { threshold: threshold / 219 });
}

export const repairDropouts = defineFilter({
  name: 'repair_dropouts',
  title: 'Repair dropouts',
  group: 'Noise',
  summary: 'Fills in the short white or black streaks of a worn tape, and spares small things that move fast.',
  parameters: {
    threshold: z
      .number()
      .min(2)
      .max(100)
      .default(USUAL_THRESHOLD)
      .describe('How far a streak must stand out, in 8-bit levels. Less catches fainter ones.'),
    height: z
      .int()
      .min(1)
      .max(4)
      .default(1)
      .describe('The tallest streak, in lines of a field, or of the frame if it is progressive.'),
  },
  build(clip, { threshold, height }) {
    const motion = motionOf(clip);
    const repaired = mapPlanes(clip, (luma) => withoutDropouts(luma, motion, threshold, height), [0]);
    return withFlow(repaired, motion.flow, motion.pictures);
  },
});
