import type { FieldOrder, Format, Matrix, Primaries, Siting, Size, Transfer } from '../../graph/format.ts';
import type { Coding } from '../../graph/picture.ts';
import { type Ratio, ratio } from '../../graph/ratio.ts';
import { untagged } from '../untagged.ts';

/** What a container or a stream says about its pictures. What it leaves open is undefined. */
export interface Tags {
  readonly pixelAspect?: Ratio;
  readonly fieldOrder?: FieldOrder;
  readonly siting?: Siting;
  readonly matrix?: Matrix;
  readonly primaries?: Primaries;
  readonly transfer?: Transfer;
  readonly range?: Coding['range'];
}

/** The code points of ITU-T H.273, which H.264, VP9 and MP4 share. */
export type ColourCodes = readonly [primaries: number, transfer: number, matrix: number];

type ByCode<T> = Partial<Record<number, T>>;
const PRIMARIES: ByCode<Primaries> = { 1: 'bt709', 5: 'bt470bg', 6: 'smpte170m', 7: 'smpte170m', 9: 'bt2020' };
const TRANSFERS: ByCode<Transfer> = { 1: 'bt709', 6: 'bt709', 8: 'linear', 13: 'srgb', 14: 'bt709', 15: 'bt709' };
const MATRICES: ByCode<Matrix> = { 1: 'bt709', 5: 'bt601', 6: 'bt601', 9: 'bt2020' };

/** By the second byte of QuickTime's `fiel` box, whose codes Matroska shares. */
export const FIELD_ORDERS: ByCode<FieldOrder> = { 1: 'tff', 9: 'tff', 6: 'bff', 14: 'bff' };

export function colourTags([primaries, transfer, matrix]: ColourCodes): Tags {
  return { primaries: PRIMARIES[primaries], transfer: TRANSFERS[transfer], matrix: MATRICES[matrix] };
}

export function colourCodes({ primaries, transfer, matrix }: Format): ColourCodes {
  return [
    { bt709: 1, bt470bg: 5, smpte170m: 6, bt2020: 9 }[primaries],
    { bt709: matrix === 'bt601' ? 6 : 1, linear: 8, srgb: 13 }[transfer],
    { bt709: 1, bt601: primaries === 'bt470bg' ? 5 : 6, bt2020: 9 }[matrix],
  ];
}

/** A stated pixel aspect. Zeros mean that there is none, and a wild value is damage. */
export function aspectTag(across: number, down: number): Ratio | undefined {
  return across > 0 && down > 0 && across / down <= 8 && down / across <= 8 ? ratio(across, down) : undefined;
}

/** Takes each tag from the first source that has it, and assumes of the rest what is usual for a picture of this size. */
export function completeTags(size: Size, ...sources: readonly Tags[]): Required<Tags> {
  const stated = <Name extends keyof Tags>(name: Name): Tags[Name] | undefined =>
    sources.find((tags) => tags[name] !== undefined)?.[name];
  const usual = untagged(size);
  const matrix = stated('matrix') ?? usual.matrix;
  return {
    pixelAspect: stated('pixelAspect') ?? usual.pixelAspect,
    fieldOrder: stated('fieldOrder') ?? 'unknown',
    siting: stated('siting') ?? 'left',
    matrix,
    primaries: stated('primaries') ?? (matrix === 'bt601' ? usual.primaries : matrix),
    transfer: stated('transfer') ?? usual.transfer,
    range: stated('range') ?? 'limited',
  };
}
