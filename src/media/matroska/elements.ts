// EBML (RFC 8794) as far as writing needs it, and the elements of Matroska (RFC 9559) that Retrace writes.
import { concatenated } from '../concatenated.ts';
import type { Bytes } from '../packets.ts';

export const ID = {
  EBML: 0x1a45dfa3,
  DocType: 0x4282,
  DocTypeVersion: 0x4287,
  DocTypeReadVersion: 0x4285,
  Segment: 0x18538067,
  SeekHead: 0x114d9b74,
  Seek: 0x4dbb,
  SeekID: 0x53ab,
  SeekPosition: 0x53ac,
  Info: 0x1549a966,
  TimestampScale: 0x2ad7b1,
  Duration: 0x4489,
  MuxingApp: 0x4d80,
  WritingApp: 0x5741,
  Tracks: 0x1654ae6b,
  TrackEntry: 0xae,
  TrackNumber: 0xd7,
  TrackUID: 0x73c5,
  TrackType: 0x83,
  FlagLacing: 0x9c,
  Language: 0x22b59c,
  DefaultDuration: 0x23e383,
  CodecID: 0x86,
  CodecPrivate: 0x63a2,
  Video: 0xe0,
  FlagInterlaced: 0x9a,
  FieldOrder: 0x9d,
  PixelWidth: 0xb0,
  PixelHeight: 0xba,
  DisplayWidth: 0x54b0,
  DisplayHeight: 0x54ba,
  DisplayUnit: 0x54b2,
  Colour: 0x55b0,
  MatrixCoefficients: 0x55b1,
  ChromaSitingHorz: 0x55b7,
  ChromaSitingVert: 0x55b8,
  Range: 0x55b9,
  TransferCharacteristics: 0x55ba,
  Primaries: 0x55bb,
  Audio: 0xe1,
  SamplingFrequency: 0xb5,
  Channels: 0x9f,
  BitDepth: 0x6264,
  Chapters: 0x1043a770,
  EditionEntry: 0x45b9,
  ChapterAtom: 0xb6,
  ChapterUID: 0x73c4,
  ChapterTimeStart: 0x91,
  ChapterTimeEnd: 0x92,
  ChapterDisplay: 0x80,
  ChapString: 0x85,
  ChapLanguage: 0x437c,
  Cluster: 0x1f43b675,
  Timestamp: 0xe7,
  SimpleBlock: 0xa3,
  Cues: 0x1c53bb6b,
  CuePoint: 0xbb,
  CueTime: 0xb3,
  CueTrackPositions: 0xb7,
  CueTrack: 0xf7,
  CueClusterPosition: 0xf1,
} as const;

type Name = keyof typeof ID;

/** Big-endian, in as few bytes as it needs unless `length` says more. */
export function unsigned(value: number, length = Math.ceil(value.toString(16).length / 2)): Bytes {
  return Uint8Array.from({ length }, (_, at) => Math.floor(value / 256 ** (length - 1 - at)) % 256);
}

export function float(value: number): Bytes {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value);
  return bytes;
}

/** What comes before a body of `size` bytes. A size of all ones is reserved. */
export function opening(name: Name, size: number, length = size < 0x7f ? 1 : size < 0xfffffff ? 4 : 8): Bytes {
  const field = unsigned(size, length);
  field[0] |= 0x100 >> length;
  return Uint8Array.of(...unsigned(ID[name]), ...field);
}

/** An element that holds a whole number, text, or bytes such as other elements. */
export function element(name: Name, content: number | string | readonly Uint8Array[]): Bytes {
  if (typeof content === 'number') return element(name, [unsigned(content)]);
  if (typeof content === 'string') return element(name, [new TextEncoder().encode(content)]);
  const size = content.reduce((sum, { length }) => sum + length, 0);
  return concatenated([opening(name, size), ...content]);
}

/** The bodies of the elements down a path. It is for files that were just written here, and does not check them. */
export function bodiesAt(body: Bytes, name: Name, ...deeper: Name[]): Bytes[] {
  let at = 0;
  const field = (keepsMarker: boolean): number => {
    const length = Math.clz32(body[at]) - 23;
    const [first, ...rest] = body.subarray(at, (at += length));
    return rest.reduce((value, byte) => 256 * value + byte, keepsMarker ? first : first & (0xff >> length));
  };
  const bodies = [];
  while (at < body.length) {
    const [id, size] = [field(true), field(false)];
    if (id === ID[name]) bodies.push(body.subarray(at, at + size));
    at += size;
  }
  return deeper.length === 0 ? bodies : bodies.flatMap((inner) => bodiesAt(inner, deeper[0], ...deeper.slice(1)));
}
