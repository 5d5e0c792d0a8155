import wgsl from '#shaders/rank/vertical_cleaner.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { planes } from '../parameters.ts';
import { modeAmong, modeFor, VERTICAL_CLEANER_MODES } from './modes.ts';

function cleanVertically(source: Channel, mode: number): Channel {
  if (mode === 0) return source;
  const kernel = defineKernel({
    name: 'vertical_cleaner',
    wgsl,
    inputs: { source: 'repeat' },
    constants: { MODE: mode },
  });
  return compute(kernel, { source }, {});
}

export const verticalCleaner = defineFilter({
  name: 'vertical_cleaner',
  title: 'Remove thin streaks',
  group: 'Noise',
  summary: 'Holds each pixel between those above and below it, which erases streaks and combing one line high.',
  parameters: {
    mode: modeAmong(VERTICAL_CLEANER_MODES)
      .meta({ examples: [1] })
      .describe('1 ("median") erases every such line, 2 ("preserving") spares more detail, and 0 does nothing.'),
    planes,
  },
  build: (clip, { mode, planes }) =>
    mapPlanes(clip, (source, plane) => cleanVertically(source, modeFor(VERTICAL_CLEANER_MODES, mode, plane)), planes),
});
