// The start of a slice header: ITU-T H.264, 7.3.3. Both functions throw a RangeError if the unit is cut short.
import { BitReader } from '../bit-reader.ts';
import { IDR_SLICE, payloadOf, typeOf } from './nal-unit.ts';
import type { Sps } from './sps.ts';

export interface Slice {
  readonly intra: boolean;
  readonly frameNumber: number;
  readonly structure: 'frame' | 'top' | 'bottom';
  /** The low bits of its picture's place in presentation order, if the stream has them. */
  readonly order?: number;
}

/** Enough of a slice for the fields that are read here. */
const HEADER_BYTES = 32;

function readStart(unit: Uint8Array): { reader: BitReader; intra: boolean } {
  const reader = new BitReader(payloadOf(unit.subarray(0, HEADER_BYTES)));
  const [, type] = [reader.unsigned(), reader.unsigned(), reader.unsigned()];
  return { reader, intra: type % 5 === 2 };
}

export const isIntra = (unit: Uint8Array): boolean => readStart(unit).intra;

export function parseSlice(unit: Uint8Array, sps: Sps): Slice {
  const { reader, intra } = readStart(unit);
  if (sps.separatePlanes) reader.bits(2);
  const frameNumber = reader.bits(sps.frameNumberBits);
  const structure = sps.framesOnly || !reader.flag() ? 'frame' : reader.flag() ? 'bottom' : 'top';
  if (typeOf(unit) === IDR_SLICE) reader.unsigned();
  return { intra, frameNumber, structure, order: sps.orderBits && reader.bits(sps.orderBits) };
}
