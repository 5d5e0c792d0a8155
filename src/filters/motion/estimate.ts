import { z } from 'zod';
import wgsl from '#shaders/motion/show.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { withChannels } from '../../graph/clip.ts';
import { computeAll } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { estimateFlow, USUAL_SEARCH } from './flow.ts';
import { compensate, motionOf, withFlow } from './motion.ts';

const draw = defineKernel({
  name: 'show_motion',
  wgsl,
  inputs: { picture: 'repeat', difference: 'repeat', blocks: 'repeat' },
  outputs: { luma: 'plane', cb: 'plane', cr: 'plane' },
  uniforms: { only_trust: 'i32' },
});

export const estimateMotion = defineFilter({
  name: 'estimate_motion',
  title: 'Find motion',
  group: 'Noise',
  summary: 'Tunes the search that the motion-following steps right after it share, and can show what it finds.',
  parameters: {
    reach: z
      .int()
      .min(1)
      .max(8)
      .default(USUAL_SEARCH.reach)
      .describe(
        'How far to look, in steps of about a fortieth of the width. More follows whip pans, and errs on fences.',
      ),
    smoothness: z
      .int()
      .min(0)
      .max(4)
      .default(USUAL_SEARCH.smoothness)
      .describe('How much neighbouring parts move as one. More suits heavy noise, and less suits crowds and water.'),
    cut: z
      .number()
      .min(0.05)
      .max(1)
      .default(USUAL_SEARCH.cut)
      .describe('The share of two pictures that must fail to match for a cut to lie between them.'),
    show: z
      .enum(['picture', 'motion', 'trust'])
      .default('picture')
      .describe(
        '"motion" colours what moves: red is right, and blue is down. "trust" is white where the next picture matches.',
      ),
  },
  build(clip, { show, ...search }) {
    const untuned = motionOf(clip);
    const motion = { ...untuned, flow: estimateFlow(untuned.pictures, search) };
    if (show === 'picture') return withFlow(clip, motion.flow);
    const inputs = { picture: motion.pictures.channels[0], ...compensate(motion, 0, 1, 'plain') };
    const drawn = computeAll(draw, inputs, { only_trust: Number(show === 'trust') });
    const frames = drawn.map((pictures) => motion.toFrames(pictures));
    return withFlow(withChannels(clip, frames, { layout: '4:4:4' }), motion.flow);
  },
});
