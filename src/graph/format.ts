import type { Size } from '../gpu/plane.ts';
import { type Ratio, valueOf } from './ratio.ts';
import { Refusal } from './refusal.ts';

export const LARGEST_SIDE = 4096;
/** A shader's floats count this far exactly. It is over 77 hours at 60 frames a second. */
const MOST_FRAMES = 2 ** 24;

export type { Size };

/** How many luma columns and rows one chroma sample covers. */
export const SUBSAMPLING = {
  gray: [1, 1],
  rgb: [1, 1],
  '4:4:4': [1, 1],
  '4:2:2': [2, 1],
  '4:2:0': [2, 2],
  '4:1:1': [4, 1],
} as const;

export type Layout = keyof typeof SUBSAMPLING;
export type FieldOrder = 'tff' | 'bff' | 'progressive' | 'unknown';
export type Matrix = 'bt601' | 'bt709' | 'bt2020';
/** `bt470bg` is PAL's set and `smpte170m` is NTSC's. */
export type Primaries = 'bt470bg' | 'smpte170m' | 'bt709' | 'bt2020';
/** `bt709` is the one curve that BT.601, BT.709 and BT.2020 share. */
export type Transfer = 'bt709' | 'srgb' | 'linear';
/** Where a chroma sample lies among the luma samples that it covers. `left` is midway between their rows. */
export type Siting = 'left' | 'center' | 'top_left';

/** The shares of red and of blue in luma. */
export const LUMA_WEIGHTS: Record<Matrix, readonly [number, number]> = {
  bt601: [0.299, 0.114],
  bt709: [0.2126, 0.0722],
  bt2020: [0.2627, 0.0593],
};

/** An S-curve that squeezes the darkest and the brightest light, so that ringing there does less harm. */
export type Sigmoid = readonly [slope: number, center: number];

/** What it takes to bring a clip back from linear light: the format that it had, and the curve that it is under. */
export interface Linearized {
  readonly layout: Layout;
  readonly transfer: Transfer;
  readonly sigmoid?: Sigmoid;
}

/** What all frames of a clip have in common. */
export interface Format extends Size {
  readonly layout: Layout;
  readonly siting: Siting;
  /** Frames per second. */
  readonly rate: Ratio;
  readonly fieldOrder: FieldOrder;
  /** A pixel's width over its height. */
  readonly pixelAspect: Ratio;
  readonly matrix: Matrix;
  readonly primaries: Primaries;
  readonly transfer: Transfer;
  /** Set within a stretch of steps in linear light. */
  readonly linearized?: Linearized;
}

export const isInterlaced = ({ fieldOrder }: Pick<Format, 'fieldOrder'>): boolean =>
  fieldOrder === 'tff' || fieldOrder === 'bff';

/** The picture's width over its height, on screen. */
export const displayAspect = ({ width, height, pixelAspect }: Format): number =>
  (valueOf(pixelAspect) * width) / height;

/** Whether the plane holds a colour difference, which spans -0.5 to 0.5. Every other plane spans 0 to 1. */
export const isChroma = ({ layout }: Pick<Format, 'layout'>, plane: number): boolean => plane > 0 && layout !== 'rgb';

export interface NominalRange {
  readonly low: number;
  readonly high: number;
}

export const nominalRange = (format: Pick<Format, 'layout'>, plane: number): NominalRange =>
  isChroma(format, plane) ? { low: -0.5, high: 0.5 } : { low: 0, high: 1 };

export function planeSizes({ width, height, layout }: Size & Pick<Format, 'layout'>): Size[] {
  const [across, down] = SUBSAMPLING[layout];
  const chroma = { width: Math.ceil(width / across), height: Math.ceil(height / down) };
  return layout === 'gray' ? [{ width, height }] : [{ width, height }, chroma, chroma];
}

export function checkSize({ width, height }: Size): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= LARGEST_SIDE)) {
    throw new Refusal(`the picture is ${width}x${height}; Retrace handles 1x1 to ${LARGEST_SIDE}x${LARGEST_SIDE}.`);
  }
}

export function checkRate(rate: Ratio): void {
  const perSecond = valueOf(rate);
  if (!(perSecond >= 0.1 && perSecond <= 1000)) {
    throw new Refusal(`the rate is ${perSecond.toPrecision(3)} frames a second; Retrace handles 0.1 to 1000.`);
  }
}

export function checkLength(length: number): void {
  if (length > MOST_FRAMES) throw new Refusal(`the clip has ${length} frames; Retrace handles up to ${MOST_FRAMES}.`);
}
