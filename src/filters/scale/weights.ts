import type { BandMatrix, Term } from './band-matrix.ts';
import { POINT, type ResamplingKernel } from './kernels.ts';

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

/** Below this, a distance or a weight is only rounding. */
const NEGLIGIBLE = 1e-12;

export const changesNothing = ({ from, to, origin, step, field = 'own' }: Axis): boolean =>
  from === to && Math.abs(origin) + Math.abs(step - 1) < NEGLIGIBLE && field === 'own';

const strideOf = ({ field, from }: Axis): number => (field === undefined || from === 1 ? 1 : 2);

/** A kernel is stretched where samples are dropped, so that they do not alias. */
function stretchOf({ step, field }: Axis, { blur = 1 }: ResamplingKernel): number {
  return blur * Math.max(1, typeof field === 'number' ? step / 2 : step);
}

const tapCount = (axis: Axis, kernel: ResamplingKernel): number =>
  Math.max(1, 2 * Math.ceil(kernel.support * stretchOf(axis, kernel)));

function fold(index: number, size: number, border: BorderHandling): number {
  if (index >= 0 && index < size) return index;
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

  const terms: Term[] = [];
  let total = 0;
  for (let index = first; index < first + taps; index++) {
    const weight = kernel.weight(Math.abs(index - centre) / stretch);
    const inside = fold(index, size, border);
    const counts = Math.abs(weight) > NEGLIGIBLE && (border !== 'zero' || inside === index);
    if (counts) terms.push({ index: inside * stride + parity, weight });
    total += weight;
  }
  // A narrowed kernel can fall between two samples.
  if (Math.abs(total) < 1e6 * NEGLIGIBLE) return termsAt(axis, POINT, output);
  return terms.map(({ index, weight }) => ({ index, weight: weight / total }));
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
