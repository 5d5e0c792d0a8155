// How much of some lines of a picture an enlargement cannot explain. It runs on the CPU, since a search needs thousands
// of different matrices and only a few lines for each.
import type { Rows } from '../scale/band-matrix.ts';
import type { ResamplingKernel } from '../scale/kernels.ts';
import { scalingMatrix } from '../scale/weights.ts';
import { type Band, factorisedNormalOf } from './normal-equations.ts';

/** Rows or columns of one length, side by side: sample i of line j is at `i * count + j`. */
export interface Lines {
  readonly length: number;
  readonly count: number;
  readonly samples: Float64Array;
}

/** The share of a line, at each end, that does not count. Scalers differ in what they take to lie outside. */
const MARGIN = 0.02;

function addScaled(to: Float64Array, at: number, from: Float64Array, start: number, gain: number, count: number): void {
  for (let j = 0; j < count; j++) to[at * count + j] += gain * from[start * count + j];
}

function substitute({ bandwidth, entries }: Band, { length, count, samples }: Lines): void {
  const pitch = bandwidth + 1;
  for (let i = 0; i < length; i++) {
    for (let k = Math.min(bandwidth, i); k > 0; k--)
      addScaled(samples, i, samples, i - k, -entries[i * pitch + k], count);
  }
  for (let i = length - 1; i >= 0; i--) {
    for (let j = 0; j < count; j++) samples[i * count + j] *= entries[i * pitch];
    for (let k = Math.min(bandwidth, length - 1 - i); k > 0; k--) {
      addScaled(samples, i, samples, i + k, -entries[(i + k) * pitch + k], count);
    }
  }
}

function leastSquares(rows: Rows, length: number, { count, samples }: Lines): Float64Array {
  const native = new Float64Array(length * count);
  rows.forEach((terms, i) => {
    for (const { index, weight } of terms) addScaled(native, index, samples, i, weight, count);
  });
  substitute(factorisedNormalOf(rows, length), { length, count, samples: native });
  return native;
}

/** The mean distance between the lines and what descaling them to `native` samples and scaling them back gives. */
export function descaleError(lines: Lines, native: number, kernel: ResamplingKernel): number {
  const { length, count, samples } = lines;
  const rows = scalingMatrix({ from: native, to: length, origin: 0, step: native / length }, kernel).rows();
  const small = leastSquares(rows, native, lines);
  const margin = Math.ceil(MARGIN * length);
  const again = new Float64Array(count);
  let sum = 0;
  for (let i = margin; i < length - margin; i++) {
    again.fill(0);
    for (const { index, weight } of rows[i]) addScaled(again, 0, small, index, weight, count);
    for (let j = 0; j < count; j++) sum += Math.abs(again[j] - samples[i * count + j]);
  }
  return sum / (count * (length - 2 * margin));
}
