import { z } from 'zod';
import type { Border } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { iterate } from '../iterate.ts';
import { outer, sum } from '../matrix.ts';
import { planes } from '../parameters.ts';
import { cutsOf } from '../scenes/shots.ts';
import { span } from '../stencil.ts';
import { convolve, convolveBothWays, convolveSquare, LARGEST_RADIUS, type Mode, MODES, passesOf } from './convolve.ts';

const MATRICES = ['gauss', 'binomial', 'mean', 'mean_no_center', 'box_blur', 'box_blur_no_center'] as const;
type Named = (typeof MATRICES)[number];

export interface Blurring {
  readonly matrix: Named | readonly number[];
  readonly radius?: number;
  readonly sigma?: number;
  readonly mode?: Mode;
  readonly bias?: number;
  readonly divisor?: number;
  readonly saturate?: boolean;
  readonly passes?: number;
  readonly border?: Border;
  /** Each scene's first frame, if a blur through time is to stay within scenes. */
  readonly cuts?: readonly number[];
}

export const weights = z
  .array(z.number().min(-1e6).max(1e6))
  .min(3)
  .max(2 * LARGEST_RADIUS + 1);

const divided = (line: readonly number[], divisor: number): number[] => line.map((weight) => weight / divisor);

/** A divisor of 0 stands for the sum of the weights, and a sum of 0 for 1. */
export const divisorFor = (total: number, divisor = 0): number => divisor || (Math.abs(total) < 1e-9 ? 1 : total);

const lacksCentre = (matrix: Named): boolean => matrix.endsWith('no_center');

/** The weights along one line, with the middle one even if the matrix lacks it. */
function lineOf(matrix: Named, { radius, sigma = 0.5 }: Blurring): number[] {
  if (matrix === 'gauss') {
    const reach = sigma === 0 ? 0 : (radius ?? Math.ceil(8 * sigma + 1) >> 1);
    return span(reach).map((x) => (x === 0 ? 1 : Math.exp(-0.5 * (x / sigma) ** 2)));
  }
  if (matrix !== 'binomial') return span(radius ?? 1).map(() => 1);
  return iterate([1], 2 * (radius ?? 1), (row) => [...row, 0].map((weight, i) => weight + (i > 0 ? row[i - 1] : 0)));
}

/** A named square is a line down and then across, less the sample itself if it lacks its centre. */
function namedSquare(source: Channel, matrix: Named, line: readonly number[], blurring: Blurring): Channel {
  const { border = 'mirror' } = blurring;
  const [whole, centre] = [sum(line) ** 2, lacksCentre(matrix) ? 1 : 0];
  const divisor = divisorFor(whole - centre, blurring.divisor);
  const unit = divided(line, sum(line));
  const mean =
    line.length === 3 && matrix !== 'gauss'
      ? convolveSquare(source, outer(unit, unit), border)
      : convolveBothWays(source, unit, border);
  if (divisor === whole && centre === 0) return mean;
  return formula([mean, source], 'x $whole * y $centre * -', { whole: whole / divisor, centre: centre / divisor });
}

export function blurChannel(source: Channel, blurring: Blurring): Channel {
  const { matrix, bias = 0, divisor, saturate = true, passes = 1, border, cuts } = blurring;
  const { mode = matrix === 'gauss' || matrix === 'binomial' ? 'hv' : 'square' } = blurring;
  const finish = (channel: Channel): Channel =>
    bias === 0 && saturate ? channel : formula([channel], saturate ? 'x $bias +' : 'x $bias + abs', { bias });

  let list = typeof matrix === 'string' ? lineOf(matrix, blurring) : matrix;
  if (list.length === 1) return source;
  if (typeof matrix === 'string') {
    const isSquareAnyway = mode === 'hv' && bias === 0 && saturate && !divisor && !lacksCentre(matrix);
    if (mode === 'square' || isSquareAnyway) {
      return iterate(source, passes, (channel) => finish(namedSquare(channel, matrix, list, blurring)));
    }
    if (lacksCentre(matrix)) list = list.with(list.length >> 1, 0);
  }
  const unit = divided(list, divisorFor(sum(list), divisor));
  return iterate(source, passes, (start) =>
    passesOf(mode).reduce((channel, way) => finish(convolve(channel, unit, way, border, cuts)), start),
  );
}

export const gaussBlur = (source: Channel, sigma: number): Channel => blurChannel(source, { matrix: 'gauss', sigma });

export const binomialBlur = (source: Channel, radius = 1): Channel =>
  blurChannel(source, { matrix: 'binomial', radius });

export const boxBlur = (source: Channel, radius = 1, options: Omit<Blurring, 'matrix' | 'radius'> = {}): Channel =>
  blurChannel(source, { matrix: 'mean', radius, ...options });

export const blur = defineFilter({
  name: 'blur',
  title: 'Blur',
  group: 'Sharpen and soften',
  summary: 'Softens the picture with a weighted average of the pixels around each one, or of the frames around it.',
  parameters: {
    matrix: z
      .union([z.enum(MATRICES), weights])
      .meta({ examples: ['gauss'] })
      .describe(
        '"gauss" and "binomial" are smooth, "mean" is boxy. Or list weights, from the top left or the first frame.',
      ),
    radius: z
      .int()
      .min(0)
      .max(LARGEST_RADIUS)
      .optional()
      .describe('How far a named matrix reaches: 1 unless given, or about four sigmas for "gauss".'),
    sigma: z.number().min(0).max(32).default(0.5).describe('For "gauss": the width of the blur, in pixels or frames.'),
    mode: z
      .enum(MODES)
      .optional()
      .describe(
        'Over a square, down then across, across, down, or through time. "hv" for the smooth matrices, else "square".',
      ),
    bias: z.number().min(-1).max(1).default(0).describe('Brightness added after each pass.'),
    divisor: z.number().min(-1e9).max(1e9).optional().describe('Less brightens. The sum of the weights unless given.'),
    saturate: z.boolean().default(true).describe('Off, negative results turn positive, as an edge detector needs.'),
    passes: z.int().min(0).max(32).default(1).describe('Each further pass blurs the last result again.'),
    scenechange: z.boolean().default(false).describe('Keeps a blur through time from reaching across a cut.'),
    planes,
  },
  build(clip, { planes, scenechange, ...blurring }, supplies) {
    if (blurring.matrix === 'gauss' && blurring.divisor) {
      throw new Refusal('the matrix "gauss" takes no divisor, because its weights have no fixed scale.');
    }
    const cuts = scenechange && blurring.mode === 'temporal' ? cutsOf(clip, supplies) : undefined;
    return mapPlanes(clip, (source) => blurChannel(source, { ...blurring, cuts }), planes);
  },
});
