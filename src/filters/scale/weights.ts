import type { BandMatrix, Term } from './band-matrix.ts';
import type { ResamplingKernel } from './kernels.ts';

/** What lies outside a plane: `mirror` is ba|abc, `repeat` is aa|abc and `zero` is 00|abc. */
export type BorderHandling = 'mirror' | 'zero' | 'repeat';

/** One direction of a resampling. Input sample j lies at j + 0.5, and output sample i at `origin + (i + 0.5) * step`. */
export interface Axis {
  readonly from: number;
  readonly to: number;
  readonly origin: number;
  readonly step: number;
  /** Reads only the field of this parity, or for each output row only its `own`. */
  readonly field?: number | 'own';
  /** `mirror` unless given. */
  readonly border?: BorderHandling;
}

export const changesNothing = ({ from, to, origin, step, field = 'own' }: Axis): boolean =>
  from === to && Math.abs(origin) < 1e-9 && step === 1 && field === 'own';

const strideOf = ({ field, from }: Axis): number => (field === undefined || from === 1 ? 1 : 2);

/** A kernel is stretched where samples are dropped, so that they do not alias. */
function stretchOf({ step, field }: Axis, { blur = 1 }: ResamplingKernel): number {
  return blur * Math.max(1, typeof field === 'number' ? step / 2 : step);
}

const tapCount = (axis: Axis, kernel: ResamplingKernel): number =>
  Math.max(1, 2 * Math.ceil(kernel.support * stretchOf(axis, kernel)));

function fold(index: number, size: number, border: BorderHandling): number {
  if (border !== 'mirror') return Math.max(0, Math.min(index, size - 1));
  const phase = ((index % (2 * size)) + 2 * size) % (2 * size);
  return Math.min(phase, 2 * size - 1 - phase);
}

/** Weights that fall outside the input go to the samples that stand in there, so shaders need no border rule. */
function termsAt(axis: Axis, kernel: ResamplingKernel, output: number): Term[] {
  const { from, origin, step, field = 0, border = 'mirror' } = axis;
  const [stride, stretch, taps] = [strideOf(axis), stretchOf(axis, kernel), tapCount(axis, kernel)];
  const parity = (field === 'own' ? output : field) % stride;
  const size = Math.ceil((from - parity) / stride);
  const centre = (origin + (output + 0.5) * step - parity - 0.5) / stride;
  const first = Math.floor(centre + 1 - taps / 2);

  const weights = Array.from({ length: taps }, (_, tap) => kernel.weight(Math.abs(first + tap - centre) / stretch));
  const total = weights.reduce((sum, weight) => sum + weight);
  // A narrowed kernel can fall between two samples.
  if (Math.abs(total) < 1e-9) return [{ index: fold(Math.round(centre), size, border) * stride + parity, weight: 1 }];

  return weights.flatMap((weight, tap) => {
    const index = fold(first + tap, size, border);
    const isLost = Math.abs(weight / total) < 1e-12 || (border === 'zero' && index !== first + tap);
    return isLost ? [] : [{ index: index * stride + parity, weight: weight / total }];
  });
}

/** The matrix that takes a line of `axis.from` samples to one of `axis.to`. */
export function scalingMatrix(axis: Axis, kernel: ResamplingKernel): BandMatrix {
  return {
    identity: [axis, kernel.identity, kernel.blur ?? 1],
    from: axis.from,
    to: axis.to,
    reach: Math.ceil(3 * axis.step) + strideOf(axis) * (tapCount(axis, kernel) + 1),
    rows: () => Array.from({ length: axis.to }, (_, output) => termsAt(axis, kernel, output)),
  };
}
