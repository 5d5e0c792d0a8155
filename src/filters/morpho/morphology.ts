// Morphology on one plane. A shape is a matrix whose weights of 1 mark the samples that count.
import type { Channel } from '../../graph/channel.ts';
import { formula } from '../expr/formula.ts';
import { iterate } from '../iterate.ts';
import { box, type Matrix, termsOf } from '../matrix.ts';
import { stencil } from '../stencil.ts';

export type Extreme = 'max' | 'min';

export interface Limits {
  /** The most that one iteration may change a sample. */
  readonly thr?: number;
  /** A gain after each iteration. */
  readonly multiply?: number;
}

export interface Morphing extends Limits {
  /** The 3x3 square unless given. */
  readonly shape?: Matrix;
  readonly iterations?: number;
}

export const OUTLINES = ['rectangle', 'ellipse', 'losange'] as const;

export interface Growth {
  readonly sw: number;
  readonly sh?: number;
  readonly mode?: (typeof OUTLINES)[number];
  readonly thr?: number;
}

export const CROSS: Matrix = [
  [0, 1, 0],
  [1, 1, 1],
  [0, 1, 0],
];

/** A larger box is a series of boxes of this radius, which bounds both a shader's size and the number of shaders. */
const BOX_STEP = 3;

function extremeOver(source: Channel, extreme: Extreme, shape: Matrix): Channel {
  return stencil(
    source,
    {
      name: `${extreme}imum`,
      quads: shape.length <= 2 * BOX_STEP + 1 ? 3 : 1,
      maths: (window) => {
        const pick = (a: string, b: string): string => window.share(`${extreme}1(${a}, ${b})`);
        // Two overlapping runs whose length is a power of two, since the next samples ask for the same runs.
        const over = (taps: string[]): string => {
          const run = 2 ** Math.ceil(Math.log2(taps.length) - 1);
          return taps.length === 1 ? taps[0] : pick(over(taps.slice(0, run)), over(taps.slice(-run)));
        };
        return over(termsOf(shape, window, (tap) => tap).map(over));
      },
    },
    {},
  );
}

function extremeOverBox(source: Channel, extreme: Extreme, across: number, down: number): Channel {
  if (across === 0 && down === 0) return source;
  const [x, y] = [Math.min(across, BOX_STEP), Math.min(down, BOX_STEP)];
  return extremeOverBox(extremeOver(source, extreme, box(x, y)), extreme, across - x, down - y);
}

/** Holds `moved`, which lies on the `extreme` side of `source`, to the limits. */
export function limited(moved: Channel, source: Channel, extreme: Extreme, { thr, multiply }: Limits): Channel {
  const limit = extreme === 'max' ? 'x y $thr + min' : 'x y $thr - max';
  const held = thr === undefined ? moved : formula([moved, source], limit, { thr });
  return multiply === undefined ? held : formula([held], 'x $multiply *', { multiply });
}

export function morph(source: Channel, extreme: Extreme, morphing: Morphing = {}): Channel {
  const { shape = box(1, 1), iterations = 1 } = morphing;
  const isBox = shape.every((row) => row.every(Boolean));
  return iterate(source, iterations, (channel) => {
    const moved = isBox
      ? extremeOverBox(channel, extreme, shape[0].length >> 1, shape.length >> 1)
      : extremeOver(channel, extreme, shape);
    return limited(moved, channel, extreme, morphing);
  });
}

export const maximum = (source: Channel, morphing?: Morphing): Channel => morph(source, 'max', morphing);
export const minimum = (source: Channel, morphing?: Morphing): Channel => morph(source, 'min', morphing);
export const closing = (source: Channel, morphing?: Morphing): Channel => minimum(maximum(source, morphing), morphing);
export const opening = (source: Channel, morphing?: Morphing): Channel => maximum(minimum(source, morphing), morphing);

/** Grows a sample at a time. A cross makes a diamond, and a square at every third step rounds that to an octagon. */
function grow(source: Channel, extreme: Extreme, { sw, sh = sw, mode = 'rectangle', thr }: Growth): Channel {
  if (mode === 'rectangle' && thr === undefined) return extremeOverBox(source, extreme, sw, sh);
  let channel = source;
  for (let across = sw, down = sh; across > 0 || down > 0; across--, down--) {
    const isCross = across > 0 && down > 0 && (mode === 'losange' || (mode === 'ellipse' && across % 3 !== 1));
    channel = morph(channel, extreme, { shape: isCross ? CROSS : box(Number(across > 0), Number(down > 0)), thr });
  }
  return channel;
}

export const expand = (source: Channel, growth: Growth): Channel => grow(source, 'max', growth);
export const inpand = (source: Channel, growth: Growth): Channel => grow(source, 'min', growth);

/** Samples below `midthr` become `low`, and the others `high`. */
export const binarize = (source: Channel, midthr: number, low = 0, high = 1): Channel =>
  formula([source], 'x $midthr < $low $high ?', { midthr, low, high });
