// From each frame's measurements to what `retrace compare` prints.
import type { Measurement } from '../../engine/comparison/comparison.ts';

/** One figure, such as the PSNR of luma. */
export interface Series {
  readonly metric: 'psnr' | 'ssim' | 'vmaf' | 'lpips';
  readonly plane?: (typeof PLANES)[number];
  readonly frames: readonly number[];
  readonly overall: number;
}

const PLANES = ['y', 'u', 'v'] as const;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const decibels = (mse: number): number => 10 * Math.log10(1 / mse);
const rounded = (value: number): number => Number(value.toFixed(6));

/** The PSNR of the whole is that of the mean error, as in FFmpeg, so one perfect frame does not make it infinite. */
export function seriesOf(measurements: readonly Measurement[], vmaf: readonly number[] = []): Series[] {
  const planes = PLANES.slice(0, measurements[0].planes.length);
  const averaged = (metric: Series['metric'], frames: readonly number[], plane?: Series['plane']): Series[] =>
    frames.length > 0 ? [{ metric, plane, frames, overall: mean(frames) }] : [];
  const column = (name: 'mse' | 'ssim', plane: number): number[] =>
    measurements.map((each) => each.planes[plane][name]);
  const lpips = measurements.flatMap((each) => each.lpips ?? []);
  return [
    ...planes.map((plane, index): Series => {
      const errors = column('mse', index);
      return { metric: 'psnr', plane, frames: errors.map(decibels), overall: decibels(mean(errors)) };
    }),
    ...planes.flatMap((plane, index) => averaged('ssim', column('ssim', index), plane)),
    ...averaged('vmaf', vmaf),
    ...averaged('lpips', lpips),
  ];
}

/** What is missing is null. JSON has no infinity, so the PSNR of equal planes is "inf", as FFmpeg writes it. */
function cell(value = NaN): number | 'inf' | null {
  if (Number.isNaN(value)) return null;
  return value === Infinity ? 'inf' : rounded(value);
}

export function summary(series: readonly Series[]) {
  const overall = (metric: Series['metric'], plane?: Series['plane']) =>
    cell(series.find((each) => each.metric === metric && each.plane === plane)?.overall);
  const byPlane = (metric: Series['metric']) =>
    Object.fromEntries(PLANES.map((plane) => [plane, overall(metric, plane)]));
  const frames = series[0].frames.length;
  return { frames, psnr: byPlane('psnr'), ssim: byPlane('ssim'), vmaf: overall('vmaf'), lpips: overall('lpips') };
}

/** `first` is the number of the first frame. */
export function csv(series: readonly Series[], first: number): string {
  const heading = ['frame', ...series.map(({ metric, plane }) => (plane ? `${metric}_${plane}` : metric))];
  const rows = series[0].frames.map((_, n) => [first + n, ...series.map(({ frames }) => cell(frames[n]))]);
  return [heading, ...rows].map((row) => `${row.join()}\n`).join('');
}
