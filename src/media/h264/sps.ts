// The sequence parameter set: ITU-T H.264, 7.3.2.1.1 and E.1.1.
import type { Siting } from '../../graph/format.ts';
import { aspectTag, colourTags, type Tags } from '../video/tags.ts';
import { BitReader } from '../bit-reader.ts';
import { payloadOf } from './nal-unit.ts';

export interface Sps {
  readonly separatePlanes: boolean;
  readonly frameNumberBits: number;
  /** The length of `pic_order_cnt_lsb`. Undefined if slices have none. */
  readonly orderBits?: number;
  /** Whether no picture is coded as fields. */
  readonly framesOnly: boolean;
  readonly tags: Tags;
  /** The bits before `pic_struct` in a picture timing message. Undefined if those messages have no `pic_struct`. */
  readonly delayBits?: number;
  /** In bits of the payload: the flag that announces the VUI, and the end of the VUI's aspect and colour fields. */
  readonly vuiStart: number;
  readonly colourEnd?: number;
}

const HIGH_PROFILES = [44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244];
export const EXPLICIT_ASPECT = 255;
// prettier-ignore
const ASPECTS = [
  [0, 0], [1, 1], [12, 11], [10, 11], [16, 11], [40, 33], [24, 11], [20, 11], [32, 11], [80, 33], [18, 11], [15, 11],
  [64, 33], [160, 99], [4, 3], [3, 2], [2, 1],
];
const SITINGS: readonly Siting[] = ['left', 'center', 'top_left'];

function skipCodes(reader: BitReader, count: number): void {
  for (let code = 0; code < count; code++) reader.unsigned();
}

function skipScalingLists(reader: BitReader, count: number): void {
  for (let list = 0; list < count; list++) {
    if (!reader.flag()) continue;
    for (let at = 0, scale = 8; at < (list < 6 ? 16 : 64) && scale !== 0; at++) scale = (scale + reader.signed()) & 255;
  }
}

function readOrderBits(reader: BitReader): number | undefined {
  const type = reader.unsigned();
  if (type === 0) return reader.unsigned() + 4;
  if (type === 1) {
    reader.flag();
    skipCodes(reader, 2);
    skipCodes(reader, reader.unsigned());
  }
  return undefined;
}

/** Reads optional HRD parameters, and returns the length of the two delays that they add to picture timing. */
function readDelayBits(reader: BitReader): number | undefined {
  if (!reader.flag()) return undefined;
  const buffers = reader.unsigned() + 1;
  reader.bits(8);
  for (let buffer = 0; buffer < buffers; buffer++) {
    skipCodes(reader, 2);
    reader.flag();
  }
  const [, removal, output] = [reader.bits(5), reader.bits(5), reader.bits(5), reader.bits(5)];
  return removal + output + 2;
}

function readVui(reader: BitReader): Pick<Sps, 'tags' | 'delayBits' | 'colourEnd'> {
  const aspect = reader.flag() ? reader.bits(8) : 0;
  const [across, down] =
    aspect === EXPLICIT_ASPECT ? [reader.bits(16), reader.bits(16)] : (ASPECTS.at(aspect) ?? [0, 0]);
  let tags: Tags = { pixelAspect: aspectTag(across, down) };
  if (reader.flag()) reader.flag(); // Overscan.
  if (reader.flag()) {
    reader.bits(3); // The analogue standard.
    tags = { ...tags, range: reader.flag() ? 'full' : 'limited' };
    if (reader.flag()) tags = { ...tags, ...colourTags([reader.bits(8), reader.bits(8), reader.bits(8)]) };
  }
  const colourEnd = reader.position;
  if (reader.flag()) {
    tags = { ...tags, siting: SITINGS.at(reader.unsigned()) };
    skipCodes(reader, 1);
  }
  if (reader.flag()) reader.bits(65); // The clock.
  const delayBits = [readDelayBits(reader), readDelayBits(reader)].find((bits) => bits !== undefined);
  if (delayBits !== undefined) reader.flag();
  return { tags, colourEnd, delayBits: reader.flag() ? (delayBits ?? 0) : undefined };
}

/** Throws a RangeError if the unit is cut short. */
export function parseSps(unit: Uint8Array): Sps {
  const reader = new BitReader(payloadOf(unit));
  const profile = reader.bits(8);
  reader.bits(16); // Constraints and level.
  skipCodes(reader, 1);
  let separatePlanes = false;
  if (HIGH_PROFILES.includes(profile)) {
    const chromaFormat = reader.unsigned();
    separatePlanes = chromaFormat === 3 && reader.flag();
    skipCodes(reader, 2); // The depths.
    reader.flag();
    if (reader.flag()) skipScalingLists(reader, chromaFormat === 3 ? 12 : 8);
  }
  const frameNumberBits = reader.unsigned() + 4;
  const orderBits = readOrderBits(reader);
  skipCodes(reader, 1); // Reference frames.
  reader.flag();
  skipCodes(reader, 2); // The size.
  const framesOnly = reader.flag();
  reader.bits(framesOnly ? 1 : 2);
  if (reader.flag()) skipCodes(reader, 4); // Cropping.
  const vuiStart = reader.position;
  const vui = reader.flag() ? readVui(reader) : { tags: {} };
  return { separatePlanes, frameNumberBits, orderBits, framesOnly, vuiStart, ...vui };
}
