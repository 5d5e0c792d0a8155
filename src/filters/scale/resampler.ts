import type { Channel } from '../../graph/channel.ts';
import type { Size } from '../../graph/format.ts';
import type { BandMatrix } from './band-matrix.ts';
import type { ResamplingKernel } from './kernels.ts';
import { multiply, multiplyDown } from './multiply.ts';
import { type Axis, type BorderHandling, changesNothing, scalingMatrix } from './weights.ts';

/** A rectangle of a plane, in samples. It may have fractions, and may reach outside. */
export interface Region extends Size {
  readonly left: number;
  readonly top: number;
}

export type Axes = readonly [across: Axis, down: Axis];

/** An axis that is neither resized nor shifted is left as it is, even by a kernel that would blur it. */
export function resampleAlong(source: Channel, [across, down]: Axes, kernel: ResamplingKernel): Channel {
  const matrixOf = (axis: Axis): BandMatrix | undefined =>
    changesNothing(axis) ? undefined : scalingMatrix(axis, kernel);
  return multiply(source, { across: matrixOf(across), down: matrixOf(down) });
}

export interface Resampling extends Partial<Size> {
  /** The part of the input that fills the output: a shift, and a span. The whole of it unless given. */
  readonly region?: Partial<Region>;
  readonly border?: BorderHandling;
}

/** Resamples one progressive plane, with any shift and span. */
export function resampleChannel(source: Channel, kernel: ResamplingKernel, resampling: Resampling): Channel {
  const { width = source.width, height = source.height, region = {}, border } = resampling;
  const axis = (from: number, to: number, origin = 0, span = from): Axis => ({
    from,
    to,
    origin,
    step: span / to,
    border,
  });
  const across = axis(source.width, width, region.left, region.width);
  return resampleAlong(source, [across, axis(source.height, height, region.top, region.height)], kernel);
}

/** A whole frame from the rows of one parity, each of which keeps its place. */
export function bobChannel(source: Channel, parity: number, kernel: ResamplingKernel): Channel {
  const { height } = source;
  return multiplyDown(source, scalingMatrix({ from: height, to: height, origin: 0, step: 1, field: parity }, kernel));
}
