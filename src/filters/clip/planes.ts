import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, withChannels } from '../../graph/clip.ts';
import { type Format, planeSizes, type Size } from '../../graph/format.ts';
import { ratio, times } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { otherClip } from '../parameters.ts';
import { slice } from './cut.ts';

const sizeText = ({ width, height }: Size): string => `${width}x${height}`;

/** One plane as a gray clip, with its values and its shape on screen. */
export function planeOf(clip: Clip, index: number): Clip {
  const { width, height, layout, pixelAspect } = clip.format;
  const channel = clip.channels.at(index);
  if (!channel) throw new Refusal(`index is ${index}; a ${layout} clip has only plane 0.`);
  const stretch = ratio(width * channel.height, height * channel.width);
  return withChannels(clip, [channel], { layout: 'gray', pixelAspect: times(pixelAspect, stretch) });
}

function joined(clip: Clip, chroma: readonly Channel[], { layout, siting }: Pick<Format, 'layout' | 'siting'>): Clip {
  const channels = [clip.channels[0], ...chroma.map((channel) => slice(channel, 0, clip.length))];
  return withChannels(clip, channels, { layout, siting });
}

function withChromaOf(clip: Clip, { format, channels }: Clip): Clip {
  if (format.layout === 'gray' || sizeText(format) !== sizeText(clip.format)) {
    throw new Refusal(
      `chroma is ${sizeText(format)} ${format.layout}; it must be ${sizeText(clip.format)}, in colour.`,
    );
  }
  return joined(clip, channels.slice(1), format);
}

function withPlanes(clip: Clip, u: Clip, v: Clip): Clip {
  const chroma = [u.channels[0], v.channels[0]];
  const layouts = ['4:4:4', '4:2:2', '4:2:0', '4:1:1'] as const;
  const sizes = layouts.map((layout) => sizeText(planeSizes({ ...clip.format, layout })[1]));
  const index = sizes.findIndex((size) => chroma.every((channel) => sizeText(channel) === size));
  if (index < 0) {
    throw new Refusal(`u and v are ${chroma.map(sizeText).join(' and ')}; they must both be ${sizes.join(' or ')}.`);
  }
  return joined(clip, chroma, { layout: layouts[index], siting: u.format.siting });
}

export const plane = defineFilter({
  name: 'plane',
  title: 'Take one plane',
  group: 'Planes and formats',
  summary: 'Makes a gray picture of the brightness alone, or of one colour plane.',
  parameters: { index: z.int().min(0).max(2).describe('0 is luma. 1 and 2 are chroma, which stays centred on 0.') },
  build: (clip, { index }) => planeOf(clip, index),
});

export const join = defineFilter({
  name: 'join',
  title: 'Join planes',
  group: 'Planes and formats',
  summary: 'Keeps the brightness of the picture, and takes its colour from other clips.',
  parameters: {
    chroma: otherClip.optional().describe('The clip whose colour to take.'),
    u: otherClip.optional().describe('In place of chroma: the clip whose first plane becomes Cb.'),
    v: otherClip.optional().describe('With u: the clip whose first plane becomes Cr. Their size sets the subsampling.'),
  },
  build(clip, { chroma, u, v }) {
    if (chroma && !u && !v) return withChromaOf(clip, chroma);
    if (!chroma && u && v) return withPlanes(clip, u, v);
    throw new Refusal('it needs either chroma, or both u and v.');
  },
});
