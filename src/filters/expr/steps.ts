import { z } from 'zod';
import { type Clip, withChannels } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter, type Filter } from '../filter.ts';
import { checkAlike, otherClip, perPlane, planes } from '../parameters.ts';
import { expr, formula } from './formula.ts';
import { CLIP_NAMES } from './parse.ts';

const otherClips = z.array(otherClip).max(CLIP_NAMES.length - 1);

function alike(clip: Clip, others: readonly Clip[]): Clip[] {
  checkAlike(clip, Object.fromEntries(others.map((other, index) => [`clips[${index}]`, other])));
  return [clip, ...others];
}

export const expression = defineFilter({
  name: 'expr',
  title: 'Formula',
  group: 'Formulas',
  summary: 'Computes each pixel by a formula of your own, in reverse Polish notation.',
  parameters: {
    expr: perPlane(z.string())
      .meta({ examples: ['x 1.1 *'] })
      .describe('The formula, or one for each plane. The input is x; an empty formula leaves its plane alone.'),
    clips: otherClips.optional().describe('Further clips, which the formula calls y, z, a, b and so on.'),
    boundary: z
      .boolean()
      .default(true)
      .describe('Whether samples outside the picture are mirrored, or repeat its edge.'),
    planes,
  },
  build: (clip, { expr: texts, clips = [], boundary, planes }) =>
    expr(alike(clip, clips), texts, {}, { planes, clamped: !boundary }),
});

/** The operators whose name is not their word. */
const SYMBOLS = { add: '+', sub: '-', mul: '*', div: '/', mod: '%', gt: '>', lt: '<', eq: '=', gte: '>=', lte: '<=' };
const WORDS = ['max', 'min', 'pow', 'and', 'or', 'xor', 'bitand', 'bitor', 'bitxor'];
const affixes = z.union([z.string(), z.array(z.string()).min(1)]).optional();

export const combine = defineFilter({
  name: 'combine',
  title: 'Combine clips',
  group: 'Formulas',
  summary: 'Joins several clips with one operator, such as the brightest of them or their sum.',
  parameters: {
    clips: otherClips
      .min(1)
      .meta({ examples: [['source']] })
      .describe('The clips to combine with the input.'),
    operator: z
      .enum([...WORDS, ...Object.keys(SYMBOLS)])
      .default('max')
      .describe('It applies from the last clip back, so "sub" on three is x - (y - z).'),
    suffix: affixes.describe('Words of a formula to put after each clip. A list is used in turn.'),
    prefix: affixes.describe('Words to put before each clip. A list is used in turn.'),
    expr_suffix: z.string().optional().describe('Words to put after the whole formula.'),
    expr_prefix: z.string().optional().describe('Words to put before the whole formula.'),
    planes,
  },
  build(clip, { clips, operator, suffix = '', prefix = '', expr_suffix, expr_prefix, planes }) {
    const inputs = alike(clip, clips);
    const [before, after] = [prefix, suffix].map((words) => [words].flat());
    const operands = inputs.flatMap((_, i) => [before[i % before.length], CLIP_NAMES[i], after[i % after.length]]);
    const word = new Map(Object.entries(SYMBOLS)).get(operator) ?? operator;
    return expr(
      inputs,
      [expr_prefix, ...operands, ...clips.map(() => word), expr_suffix].filter(Boolean).join(' '),
      {},
      { planes },
    );
  },
});

const difference = (name: string, title: string, summary: string): Filter =>
  defineFilter({
    name,
    title,
    group: 'Formulas',
    summary,
    parameters: { ref: otherClip.describe('The clip to compare with.') },
    build(clip, { ref }) {
      checkAlike(clip, { ref });
      const { layout } = clip.format;
      if (layout.startsWith('4:') && layout !== '4:4:4') {
        throw new Refusal(`the clip is ${layout}, but its planes must be of one size. Resample it to 4:4:4 first.`);
      }
      const largest = expr([clip, ref], 'x y - abs').channels.reduce((a, b) => formula([a, b], 'x y max'));
      return withChannels(clip, [largest], { layout: 'gray' });
    },
  });

export const mae = difference(
  'mae',
  'Difference',
  'Shows in gray how far each pixel is from another clip, in the plane that differs most.',
);
export const rmse = difference(
  'rmse',
  'Difference, as a root square',
  'The same picture as "mae", since the root is taken pixel by pixel.',
);
