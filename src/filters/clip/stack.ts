import { z } from 'zod';
import { type Clip, type Framing, mapPlanes } from '../../graph/clip.ts';
import { checkSize, planeSizes, type Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { otherClip } from '../parameters.ts';
import { checkMultiple } from '../subsampling.ts';
import { withLength } from './cut.ts';
import { cornerIn, overlay } from './overlay.ts';

export type Direction = 'h' | 'v';

const MOST_STACKED = 15;

/** No part of the source is what a stack shows, so it is fitted into the place of its first picture. */
function fitted({ format, framing }: Clip, size: Size): Framing {
  const [across, down] = [size.width / format.width, size.height / format.height];
  const zoom = Math.max(across, down);
  const [width, height] = [(framing.width * across) / zoom, (framing.height * down) / zoom];
  const [left, top] = [framing.left + (framing.width - width) / 2, framing.top + (framing.height - height) / 2];
  return { left, top, width, height };
}

function append(clip: Clip, next: Clip, direction: Direction): Clip {
  const { width, height, layout } = clip.format;
  const [along, shared] = direction === 'h' ? (['width', 'height'] as const) : (['height', 'width'] as const);
  if (next.format[shared] !== clip.format[shared] || next.format.layout !== layout) {
    throw new Refusal(
      `a clip to stack is ${next.format.layout} with a ${shared} of ${next.format[shared]}; ` +
        `it must be ${layout} with a ${shared} of ${clip.format[shared]}, like the step's input.`,
    );
  }
  checkMultiple(layout, direction === 'h' ? 'across' : 'down', { [`the ${along} up to a seam`]: clip.format[along] });
  const sizes = planeSizes({ ...clip.format, [along]: clip.format[along] + next.format[along] });
  return mapPlanes(clip, (channel, plane) => {
    const origin = cornerIn(layout, plane, direction === 'h' ? [width, 0] : [0, height]);
    return overlay(channel, next.channels[plane], origin, sizes[plane]);
  });
}

/** Puts each clip right of (`h`) or below (`v`) the one before. The first gives the rate and the sound. */
export function stack([first, ...others]: readonly Clip[], direction: Direction = 'h'): Clip {
  const held = withLength(first, Math.max(first.length, ...others.map(({ length }) => length)));
  const stacked = others.reduce((clip, next) => append(clip, next, direction), held);
  checkSize(stacked.format);
  return { ...stacked, framing: fitted(first, stacked.format) };
}

export const stackClips = defineFilter({
  name: 'stack_clips',
  title: 'Side by side',
  group: 'Cut and join',
  summary: 'Shows other clips beside or below the picture, to compare them.',
  parameters: {
    clips: z
      .array(otherClip)
      .min(1)
      .max(MOST_STACKED)
      .meta({ examples: [['source']] })
      .describe('The clips to add, in order. One that ends early holds its last frame.'),
    direction: z.enum(['h', 'v']).default('h').describe('h puts them to the right, and v below.'),
  },
  build: (clip, { clips, direction }) => stack([clip, ...clips], direction),
});
