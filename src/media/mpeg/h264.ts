// H.264 as a byte stream (ITU-T H.264, annex B). Its pictures are given the form that they have in MP4.
import { ifReadable } from '../bit-reader.ts';
import { bigEndian, type Bytes, concat } from '../bytes.ts';
import { IDR_SLICE, isSlice, PPS, SEI, SPS, typeOf } from '../h264/nal-unit.ts';
import { parseSlice, type Slice } from '../h264/slice.ts';
import { parseSps, type Sps } from '../h264/sps.ts';
import { h264Coding } from '../video/codecs.ts';
import { startCodes } from './pes.ts';
import { type CodedPicture, unwrap, type VideoSyntax } from './pictures.ts';

interface Unit {
  readonly start: number;
  readonly bytes: Bytes;
}

interface H264Picture extends CodedPicture {
  readonly units: Bytes[];
  readonly slice: Slice;
}

const DELIMITER = 9;
const RECOVERY_POINT = 6;
const PROFILES = [44, 66, 77, 88, 100, 110, 122, 244];

function unitsOf(bytes: Bytes): Unit[] {
  const codes = startCodes(bytes);
  return codes
    .map((at, index) => {
      let end = codes.at(index + 1) ?? bytes.length;
      while (bytes[end - 1] === 0) end--;
      return { start: bytes[at - 1] === 0 ? at - 1 : at, bytes: bytes.subarray(at + 3, end) };
    })
    .filter((unit) => unit.bytes.length > 1 && unit.bytes[0] < 0x80);
}

function readSps(unit: Bytes): Sps | undefined {
  return typeOf(unit) === SPS && PROFILES.includes(unit[1]) ? ifReadable(() => parseSps(unit)) : undefined;
}

const withLengths = (units: readonly Bytes[], size: number): Bytes =>
  concat(units.flatMap((unit) => [bigEndian(unit.length, size), unit]));

function isSecondField(slice: Slice, { slice: first, second }: H264Picture): boolean {
  const areFields = slice.structure !== 'frame' && first.structure !== 'frame';
  return (
    areFields && second === undefined && slice.structure !== first.structure && slice.frameNumber === first.frameNumber
  );
}

function split(bytes: Bytes, firstSps: Sps): H264Picture[] {
  const pictures: H264Picture[] = [];
  let sps = firstSps;
  let headers: Unit[] = [];
  for (const unit of unitsOf(bytes)) {
    const [type, last] = [typeOf(unit.bytes), pictures.at(-1)];
    sps = readSps(unit.bytes) ?? sps;
    if ([SEI, SPS, PPS, DELIMITER].includes(type)) headers.push(unit);
    const slice = isSlice(unit.bytes) ? ifReadable(() => parseSlice(unit.bytes, sps)) : undefined;
    if (!slice) continue;

    const { start } = headers.at(0) ?? unit;
    const units = [...headers, unit].map((each) => each.bytes).filter((each) => typeOf(each) !== DELIMITER);
    headers = [];
    // A picture's first slice starts at macroblock 0, whose code is a single 1.
    if (unit.bytes[1] < 0x80) last?.units.push(...units);
    else if (last && type !== IDR_SLICE && isSecondField(slice, last)) {
      last.units.push(...units);
      last.second = start;
    } else {
      const closed = type === IDR_SLICE;
      const isEntry = (each: Bytes): boolean =>
        typeOf(each) === SEI ? each[1] === RECOVERY_POINT : slice.intra && typeOf(each) === SPS;
      const order =
        slice.order === undefined ? pictures.length : unwrap(slice.order, last?.order ?? 0, 2 ** (sps.orderBits ?? 0));
      const key = closed || units.some(isEntry);
      pictures.push({
        start,
        body: unit.start,
        key,
        closed,
        order,
        fields: 2,
        units,
        slice,
        load: () => withLengths(units, 4),
      });
    }
  }
  // Some recorders mark no picture as a place to start.
  return pictures.some(({ key }) => key)
    ? pictures
    : pictures.map((picture) => ({ ...picture, key: picture.slice.intra }));
}

/** None unless the bytes hold parameter sets and a key picture. */
export function h264Syntax(bytes: Bytes): VideoSyntax | undefined {
  const units = unitsOf(bytes).map((unit) => unit.bytes);
  const at = units.findIndex(readSps);
  const sps = at < 0 ? undefined : readSps(units[at]);
  const key = sps && split(bytes, sps).find((picture) => picture.key);
  const later = units.slice(at);
  const sets = later.slice(0, later.findIndex(isSlice)).filter((unit) => typeOf(unit) === PPS);
  if (!sps || !key || sets.length === 0) return undefined;
  const avcC = concat([
    [1],
    units[at].subarray(1, 4),
    [0xff, 0xe1],
    withLengths([units[at]], 2),
    [sets.length],
    withLengths(sets, 2),
  ]);
  return { coding: { ...h264Coding(avcC, key.load()), loneFields: false }, split: (all) => split(all, sps) };
}
