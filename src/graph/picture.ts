import { type Format, isChroma, planeSizes, type Size } from './format.ts';

/** How samples are stored as integers, outside the engine. */
export interface Coding {
  /** 8 to 16 bits. Above 8, a sample is the low bits of a little-endian 16-bit word. */
  readonly depth: number;
  readonly range: 'limited' | 'full';
}

/** One frame as integers, laid out as in a y4m file: plane after plane, row after row, with no padding. */
export type Picture = Uint8Array<ArrayBuffer>;

export interface PicturePlane extends Size {
  /** Where the plane starts in the picture, in bytes. */
  readonly offset: number;
  readonly rowBytes: number;
}

type Shape = Size & Pick<Format, 'layout'>;

export const sampleBytes = ({ depth }: Coding): number => (depth > 8 ? 2 : 1);

export function picturePlanes(shape: Shape, coding: Coding): PicturePlane[] {
  let end = 0;
  return planeSizes(shape).map((size) => {
    const plane = { ...size, offset: end, rowBytes: size.width * sampleBytes(coding) };
    end += plane.rowBytes * plane.height;
    return plane;
  });
}

export function pictureBytes(shape: Shape, coding: Coding): number {
  return picturePlanes(shape, coding).reduce((sum, { rowBytes, height }) => sum + rowBytes * height, 0);
}

/** The engine's sample `x` is stored as the integer nearest to `x * gain + offset`. */
export function codeScale(
  shape: Pick<Format, 'layout'>,
  { depth, range }: Coding,
  plane: number,
): { gain: number; offset: number } {
  const unit = 2 ** (depth - 8);
  const chroma = isChroma(shape, plane);
  if (range === 'full') return { gain: 2 ** depth - 1, offset: chroma ? 128 * unit : 0 };
  return chroma ? { gain: 224 * unit, offset: 128 * unit } : { gain: 219 * unit, offset: 16 * unit };
}
