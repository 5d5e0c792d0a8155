// H.264 as MP4 and Matroska hold it: an avcC record, and packets of NAL units that each start with their length.
import type { FieldOrder } from '../../graph/format.ts';
import type { Bytes } from '../packets.ts';
import type { Bitstream } from '../video/coded-video.ts';
import type { Tags } from '../video/tags.ts';
import { BitReader, ifReadable } from '../bit-reader.ts';
import { IDR_SLICE, isSlice, payloadOf, SEI, SPS, typeOf } from './nal-unit.ts';
import { isIntra, parseSlice } from './slice.ts';
import { parseSps } from './sps.ts';

const PICTURE_TIMING = 1;
/** An SEI unit with one message: decoding may start here, and is exact at once. */
const RECOVERY_POINT = [SEI, 6, 1, 0xc4, 0x80];
/** By `pic_struct`. Repeated fields (5 and 6) are soft pulldown of whole frames. */
const FIELD_ORDERS: readonly FieldOrder[] = ['progressive', 'tff', 'bff', 'tff', 'bff'];
const FIRST_FIELDS = { top: 'tff', bottom: 'bff', frame: undefined } as const;

export const lengthBytesOf = (avcC: Uint8Array): number => (avcC[4] & 3) + 1;

/** A packet's units, or none at all if their lengths do not add up to it. */
export function unitsOf(packet: Uint8Array, lengthBytes: number): Uint8Array[] {
  const units = [];
  for (let at = 0; at + lengthBytes < packet.length;) {
    let length = 0;
    for (let byte = 0; byte < lengthBytes; byte++) length = 256 * length + packet[at++];
    if (at + length > packet.length) return [];
    if (length > 0) units.push(packet.subarray(at, (at += length)));
  }
  return units;
}

/** The first sequence parameter set of an avcC record, which `avc3` streams may keep in their packets instead. */
export function storedSps(avcC: Uint8Array): Uint8Array | undefined {
  return (avcC[5] & 31) > 0 ? avcC.subarray(8, 8 + 256 * avcC[6] + avcC[7]) : undefined;
}

function orderFromTiming(sei: Uint8Array, delayBits: number): FieldOrder | undefined {
  const reader = new BitReader(payloadOf(sei));
  const readSum = (): number => {
    let [sum, byte] = [0, 255];
    while (byte === 255) sum += byte = reader.bits(8);
    return sum;
  };
  for (;;) {
    const [type, size] = [readSum(), readSum()];
    reader.position += type === PICTURE_TIMING ? delayBits : 8 * size;
    if (type === PICTURE_TIMING) return FIELD_ORDERS.at(reader.bits(4));
  }
}

/**
 * What a stream states in its parameter set and its first key packet, and then what its way of coding only implies:
 * interlaced pictures can be coded as frames, and tagged by their container.
 */
export function h264Tags(avcC: Uint8Array, packet: Uint8Array): { stated: Tags; implied: Tags; loneFields?: boolean } {
  const units = unitsOf(packet, lengthBytesOf(avcC));
  const unit = units.find((candidate) => typeOf(candidate) === SPS) ?? storedSps(avcC);
  const sps = unit && ifReadable(() => parseSps(unit));
  if (!sps) return { stated: {}, implied: {} };
  const { delayBits, framesOnly } = sps;
  const orders = units.map((each) =>
    ifReadable(() => {
      if (typeOf(each) === SEI && delayBits !== undefined) return orderFromTiming(each, delayBits);
      return isSlice(each) ? FIRST_FIELDS[parseSlice(each, sps).structure] : undefined;
    }),
  );
  const structures = new Set(units.filter(isSlice).map((slice) => ifReadable(() => parseSlice(slice, sps).structure)));
  return {
    loneFields: structures.has('top') !== structures.has('bottom'),
    stated: { ...sps.tags, fieldOrder: orders.find(Boolean) },
    implied: framesOnly ? { fieldOrder: 'progressive' } : {},
  };
}

export function h264Bitstream(avcC: Uint8Array): Bitstream {
  const lengthBytes = lengthBytesOf(avcC);
  return {
    isIntact: (packet) => unitsOf(packet, lengthBytes).some(isSlice),
    isReset: (packet) => unitsOf(packet, lengthBytes).some((unit) => typeOf(unit) === IDR_SLICE),
    // Chromium starts only at an IDR picture or a recovery point, and some recorders mark their I-frames as neither.
    asEntry(packet): Bytes {
      const slice = unitsOf(packet, lengthBytes).find(isSlice);
      if (!slice || typeOf(slice) === IDR_SLICE || !ifReadable(() => isIntra(slice))) return packet;
      const at = slice.byteOffset - packet.byteOffset - lengthBytes;
      const entry = new Uint8Array(packet.length + lengthBytes + RECOVERY_POINT.length);
      entry.set(packet.subarray(0, at));
      entry.set([RECOVERY_POINT.length, ...RECOVERY_POINT], at + lengthBytes - 1);
      entry.set(packet.subarray(at), at + lengthBytes + RECOVERY_POINT.length);
      return entry;
    },
  };
}
