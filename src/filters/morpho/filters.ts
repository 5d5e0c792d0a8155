import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { nominalRange } from '../../graph/format.ts';
import { defineFilter, type Filter } from '../filter.ts';
import { forPlane, perPlane, planes } from '../parameters.ts';
import { binarize, expand, inpand, OUTLINES } from './morphology.ts';
import { OPERATIONS } from './operations.ts';
import { reach, thr } from './parameters.ts';

function growth(name: string, grow: typeof expand, title: string, summary: string): Filter {
  return defineFilter({
    name,
    title,
    group: 'Grow and shrink',
    summary,
    parameters: {
      sw: reach.meta({ title: 'Across', examples: [2] }).describe('How many pixels to the left and the right.'),
      sh: reach.optional().meta({ title: 'Down' }).describe('How many pixels up and down; as sw unless given.'),
      mode: z.enum(OUTLINES).default('rectangle').describe('The shape that a dot takes on. "losange" is a diamond.'),
      thr,
      planes,
    },
    build: (clip, { planes, ...options }) => mapPlanes(clip, (source) => grow(source, options), planes),
  });
}

const level = perPlane(z.number().min(-1).max(2)).optional();

const threshold = defineFilter({
  name: 'binarize',
  title: 'Black or white',
  group: 'Masks and mixing',
  summary: 'Turns every pixel into one of two values, which makes a soft mask hard.',
  parameters: {
    midthr: level.describe('Pixels from here up turn high. The middle of the range unless given.'),
    lowval: level.describe('What the darker pixels become. The bottom of the range unless given.'),
    highval: level.describe('What the brighter pixels become. The top of the range unless given.'),
    planes,
  },
  build(clip, { midthr, lowval, highval, planes }) {
    const split = (source: Channel, plane: number): Channel => {
      const { low, high } = nominalRange(clip.format, plane);
      const values = [midthr ?? (low + high) / 2, lowval ?? low, highval ?? high];
      const [middle, below, above] = values.map((value) => forPlane(value, plane));
      return binarize(source, middle, below, above);
    };
    return mapPlanes(clip, split, planes);
  },
});

export const MORPHO = [
  growth(
    'expand',
    expand,
    'Grow a mask',
    'Spreads bright areas by a width and a height, with square or round corners.',
  ),
  growth(
    'inpand',
    inpand,
    'Shrink a mask',
    'Shrinks bright areas by a width and a height, with square or round corners.',
  ),
  ...OPERATIONS,
  threshold,
];
