// Finds the length from which lines were enlarged. Every row of an enlarged picture is itself an enlarged row, and so
// is every column, which lets the width and the height be found apart.
import { type KernelName, kernelNamed } from '../scale/kernel-names.ts';
import { descaleError, type Lines } from './descale-error.ts';

/** Tried at every length. One of them is near enough to any common kernel to show a dip. */
export const PLOTTED_KERNELS = ['bilinear', 'catrom', 'lanczos'] as const;

export type PlottedKernel = (typeof PLOTTED_KERNELS)[number];

/** Tried at the deepest dips. FFmpeg's bicubic is ffmpeg_bicubic, and that of OBS is adobe_bicubic. */
const TRIED_KERNELS: readonly KernelName[] = [
  ...PLOTTED_KERNELS,
  'ffmpeg_bicubic',
  'adobe_bicubic',
  'mitchell',
  'spline36',
  'point',
];

/** The enlargements that are looked for. */
const [LEAST_ZOOM, MOST_ZOOM] = [1.05, 6];
const SHORTEST = 16;
const DIPS = 4;
/** The lengths on either side by which a dip is judged. */
const SURROUNDINGS = 20;
const LEAST_ROUGHNESS = 0.002;
const PROMINENT = 7;
/** How much worse a displaced grid must fit. */
const CONVINCING = 1.15;
/** Errors below this, in 8-bit levels, are rounding: flat lines fit every grid. */
const NO_ERROR = 0.01;

export interface LengthSearch {
  /** The lengths tried are `first`, `first + 1` and so on. */
  readonly first: number;
  /** The descale error at each length, in 8-bit levels. */
  readonly errors: Readonly<Record<PlottedKernel, readonly number[]>>;
  /** Null if the lines were not enlarged. */
  readonly native: number | null;
}

export function lengthsToTry(length: number): number[] {
  const first = Math.max(SHORTEST, Math.ceil(length / MOST_ZOOM) - 1);
  return Array.from({ length: Math.floor(length / LEAST_ZOOM) + 2 - first }, (_, index) => first + index);
}

/** The tried kernel that best explains each set of lines at its native length. */
export function bestKernel(enlarged: readonly (readonly [Lines, native: number])[]): KernelName {
  const errors = TRIED_KERNELS.map((name) =>
    enlarged.reduce((sum, [lines, native]) => sum + descaleError(lines, native, kernelNamed(name)), 0),
  );
  return TRIED_KERNELS[errors.indexOf(Math.min(...errors))];
}

/** How far a point lies below both of its neighbours, as a multiple of the curve's usual roughness thereabouts. */
function prominenceAt(curve: readonly number[], i: number): number {
  const around = curve.slice(Math.max(0, i - SURROUNDINGS), i + SURROUNDINGS + 1);
  const bends = around.slice(2).map((value, k) => Math.abs((around[k] + value) / 2 - around[k + 1]));
  const roughness = bends.sort((a, b) => a - b)[bends.length >> 1];
  return (Math.min(curve[i - 1], curve[i + 1]) - curve[i]) / (LEAST_ROUGHNESS + roughness);
}

/** The lines, moved by the whole samples that come nearest to putting them halfway between those of the native grid. */
function displaced(lines: Lines, native: number): Lines {
  const { length, count, samples } = lines;
  const step = native / length;
  const distance = Math.max(1, Math.round(0.5 / Math.min(step, 1 - step)));
  const moved = samples.slice().copyWithin(distance * count, 0);
  for (let i = 1; i < distance; i++) moved.copyWithin(i * count, 0, count);
  return { ...lines, samples: moved };
}

/**
 * A dip alone proves little, since simple ratios such as 2 fit any picture differently from their neighbours.
 * But only an enlarged picture fits worse when it is moved against the grid.
 */
function evidenceFor(lines: Lines, native: number): number {
  const kernel = kernelNamed(bestKernel([[lines, native]]));
  const [off, on] = [displaced(lines, native), lines].map((each) => NO_ERROR + descaleError(each, native, kernel));
  return off / on;
}

/** `pause` is awaited after each length, and may throw to end the search. */
export async function searchLength(lines: Lines, pause: () => Promise<void>): Promise<LengthSearch> {
  const lengths = lengthsToTry(lines.length);
  const errors: Record<PlottedKernel, number[]> = { bilinear: [], catrom: [], lanczos: [] };
  for (const native of lengths) {
    for (const name of PLOTTED_KERNELS) errors[name].push(descaleError(lines, native, kernelNamed(name)));
    await pause();
  }
  const curves = Object.values(errors).map((curve) => curve.map((error) => Math.log(NO_ERROR + error)));
  const dips = lengths
    .slice(1, -1)
    .map((native, index) => ({
      native,
      prominence: Math.max(...curves.map((curve) => prominenceAt(curve, index + 1))),
    }))
    .sort((a, b) => b.prominence - a.prominence)
    .slice(0, DIPS)
    .map((dip) => ({ ...dip, evidence: evidenceFor(lines, dip.native) }))
    .sort((a, b) => b.evidence - a.evidence);
  const best = dips.find(({ prominence, evidence }) => prominence >= PROMINENT && evidence >= CONVINCING);
  return { first: lengths.at(0) ?? SHORTEST, errors, native: best?.native ?? null };
}
