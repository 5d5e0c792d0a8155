import { z } from 'zod';
import wgsl from '#shaders/rank/clense.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { offset, replaceRanges } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip, planes } from '../parameters.ts';

/** The two other frames that each mode reads. */
const NEIGHBOURS = { both: [-1, 1], forward: [1, 2], backward: [-1, -2] } as const;

export const clense = defineFilter({
  name: 'clense',
  title: 'Remove one-frame specks',
  group: 'Noise',
  summary: 'Erases whatever shows for a single frame: dropouts and sparkles, but also small things that move fast.',
  parameters: {
    mode: z
      .enum(['none', 'both', 'forward', 'backward'])
      .default('none')
      .describe('Which frames to compare with: those on both sides, the next two, or the previous two.'),
    previous_clip: otherClip.optional().describe('For mode "both": the clip that gives the previous frame.'),
    next_clip: otherClip.optional().describe('For mode "both": the clip that gives the next frame.'),
    planes,
  },
  build(clip, { mode, previous_clip, next_clip, planes }) {
    if (mode === 'none') return clip;
    if (mode !== 'both' && (previous_clip ?? next_clip)) {
      throw new Refusal(`previous_clip and next_clip need the mode "both", but it is "${mode}".`);
    }
    checkAlike(clip, { previous_clip, next_clip });
    const kernel = defineKernel({
      name: 'clense',
      wgsl,
      inputs: { current: 'repeat', a: 'repeat', b: 'repeat' },
      constants: { ONE_SIDED: mode !== 'both' },
    });
    const steps = NEIGHBOURS[mode];
    const withNeighbours = [-Math.min(0, ...steps), clip.length - 1 - Math.max(0, ...steps)] as const;
    return mapPlanes(
      clip,
      (current, plane) => {
        const [a, b] = [previous_clip, next_clip].map((other = clip, i) => offset(other.channels[plane], steps[i]));
        return replaceRanges(current, compute(kernel, { current, a, b }, {}), [withNeighbours]);
      },
      planes,
    );
  },
});
