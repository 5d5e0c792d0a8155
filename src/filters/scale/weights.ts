import type { ResamplingKernel } from './kernels.ts';

/** One direction of a resampling. Input sample j lies at j + 0.5, and output sample i at `origin + (i + 0.5) * step`. */
export interface Axis {
  readonly from: number;
  readonly to: number;
  readonly origin: number;
  readonly step: number;
  /** 2 where each field is resampled by itself. */
  readonly fields: number;
}

/** The input samples that one output sample reads, `axis.fields` apart. */
export interface Window {
  readonly first: number;
  readonly weights: readonly number[];
}

const widening = ({ step }: Axis): number => Math.max(1, step);

const span = (axis: Axis, kernel: ResamplingKernel): number => 2 * Math.ceil(kernel.support * widening(axis));

export const tapCount = (axis: Axis, kernel: ResamplingKernel): number =>
  Math.min(span(axis, kernel), Math.ceil(axis.from / axis.fields));

function mirror(index: number, size: number): number {
  const phase = ((index % (2 * size)) + 2 * size) % (2 * size);
  return Math.min(phase, 2 * size - 1 - phase);
}

/** Weights that fall outside the input are added to the samples that they mirror, so shaders need no border rule. */
export function windowAt(axis: Axis, kernel: ResamplingKernel, output: number): Window {
  const { from, origin, step, fields } = axis;
  const parity = output % fields;
  const size = Math.max(1, Math.ceil((from - parity) / fields));
  const centre = (origin + (output + 0.5) * step - parity - 0.5) / fields;

  const reach = span(axis, kernel);
  const indices = Array.from({ length: reach }, (_, tap) => Math.floor(centre) + 1 - reach / 2 + tap);
  const raw = indices.map((index) => kernel.weight(Math.abs(index - centre) / widening(axis)));
  const total = raw.reduce((sum, weight) => sum + weight);

  const inside = indices.map((index) => mirror(index, size));
  const weights = new Array<number>(tapCount(axis, kernel)).fill(0);
  const first = Math.max(0, Math.min(size - weights.length, ...inside));
  inside.forEach((index, tap) => (weights[index - first] += raw[tap] / total));
  return { first: first * fields + parity, weights };
}
