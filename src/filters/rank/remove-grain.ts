import { z } from 'zod';
import wgsl from '#shaders/rank/remove_grain.wgsl?raw';
import ring from '#shaders/rank/ring.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isChroma } from '../../graph/format.ts';
import { defineFilter } from '../filter.ts';
import { forPlane, type PerPlane, perPlane, planes } from '../parameters.ts';

export function removeGrainClip(clip: Clip, modes: PerPlane<number>, chosen?: readonly number[]): Clip {
  return mapPlanes(
    clip,
    (source, plane) => {
      const mode = forPlane(modes, plane);
      if (mode === 0) return source;
      const kernel = defineKernel({
        name: 'remove_grain',
        wgsl: ring + wgsl,
        // The later modes come from another plugin, which mirrors differently.
        inputs: { source: mode < 25 ? 'reflect' : 'mirror' },
        uniforms: { peak: 'f32' },
        constants: { MODE: mode },
      });
      return compute(kernel, { source }, { peak: isChroma(clip.format, plane) ? 0.5 : 1 });
    },
    chosen,
  );
}

export const removeGrain = defineFilter({
  name: 'remove_grain',
  title: 'Remove grain and specks',
  group: 'Noise',
  summary: 'Holds each pixel to the range of its eight neighbours, which erases specks and fine grain.',
  parameters: {
    mode: perPlane(z.int().min(0).max(28))
      .meta({ examples: [2] })
      .describe('1 to 4 clean ever harder, 5 to 9 spare thin lines, 17 is strong but keeps edges, and 0 does nothing.'),
    planes,
  },
  build: (clip, { mode, planes }) => removeGrainClip(clip, mode, planes),
});
