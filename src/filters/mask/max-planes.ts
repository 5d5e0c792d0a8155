import { z } from 'zod';
import { withChannels } from '../../graph/clip.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { otherClip } from '../parameters.ts';
import { kernelName, kernelNamed } from '../scale/kernel-names.ts';
import { resize } from '../scale/resize.ts';

export const maxPlanes = defineFilter({
  name: 'max_planes',
  title: 'Strongest of all planes',
  group: 'Masks and mixing',
  summary: 'Joins the planes of one or more masks into a gray mask that has the largest value of any.',
  parameters: {
    clips: z.array(otherClip).max(25).optional().describe('Further masks to join in.'),
    resizer: kernelName
      .default('bilinear')
      .describe("The kernel that brings each plane to the size of the input's luma."),
  },
  build(clip, { clips = [], resizer }) {
    const { width, height } = clip.format;
    const channels = [clip, ...clips].flatMap((mask) => {
      const layout = mask.format.layout === 'gray' ? 'gray' : '4:4:4';
      return resize(mask, { width, height, layout, kernel: kernelNamed(resizer) }).channels;
    });
    return withChannels(clip, [channels.reduce((a, b) => formula([a, b], 'x y max'))], { layout: 'gray' });
  },
});
