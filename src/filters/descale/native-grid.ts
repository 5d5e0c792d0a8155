// Where a native picture, whose size may have a fraction, lies in the whole samples that hold it.
import type { Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Margins } from '../clip/crop.ts';
import type { Region } from '../scale/resampler.ts';

export interface NativeChoice {
  readonly height: number;
  readonly width?: number;
  /** Takes a whole size to have a fraction of 0, so that it is centred in its base and the width is not rounded. */
  readonly fractional: boolean;
  readonly base_height?: number;
  readonly base_width?: number;
}

export interface NativeGrid extends Size {
  /** The part of it that the input shows, after cropping. */
  readonly region: Region;
}

interface Side {
  readonly name: 'width' | 'height';
  readonly input: number;
  readonly native: number;
  readonly base: number;
  readonly crop: readonly [number, number];
  readonly isWhole: boolean;
}

/** Centres the native length in its base, and cuts the whole samples that this and the crop leave at either end. */
function fit({ name, input, native, base, crop, isWhole }: Side): { count: number; start: number; span: number } {
  if (native > input) {
    throw new Refusal(`${name} is ${native}; a descale cannot enlarge, so it must be ${input} or less.`);
  }
  if (base < native) throw new Refusal(`base_${name} is ${base}; it must be ${Math.ceil(native)} or more.`);
  const ratio = native / input;
  const [before, after] = crop.map((cut) => (base - native) / 2 + ratio * cut);
  const count = base - Math.floor(before) - Math.floor(after);
  const kept = input - crop[0] - crop[1];
  return { count, start: before % 1, span: isWhole && kept === input ? count : ratio * kept };
}

export function nativeGrid(input: Size, choice: NativeChoice, crop: Margins): NativeGrid {
  const isWhole = (length: number): boolean => Number.isInteger(length) && !choice.fractional;
  const { height, base_width, base_height } = choice;
  const inProportion = (height * input.width) / input.height;
  const nearestEven = Math.min(2 * Math.max(1, Math.round(inProportion / 2)), input.width);
  const width = choice.width ?? (isWhole(height) ? nearestEven : inProportion);
  const isWidthWhole = isWhole(choice.width ?? height);

  const isPlain = isWhole(height) && isWidthWhole && !base_width && !base_height && !Object.values(crop).some(Boolean);
  const usualBase = (length: number): number => (isPlain ? length : 2 * Math.ceil(length / 2));
  const down = fit({
    name: 'height',
    input: input.height,
    native: height,
    base: base_height ?? usualBase(height),
    crop: [crop.top, crop.bottom],
    isWhole: isWhole(height),
  });
  const across = fit({
    name: 'width',
    input: input.width,
    native: width,
    base: base_width ?? usualBase(width),
    crop: [crop.left, crop.right],
    isWhole: isWidthWhole,
  });
  const region = { left: across.start, top: down.start, width: across.span, height: down.span };
  return { width: across.count, height: down.count, region };
}
