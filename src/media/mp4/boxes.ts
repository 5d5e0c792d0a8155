// Boxes are found here, and mp4box reads the fields of the small ones. Its own walk makes an object for every sample,
// which for two hours of PCM is 345 million.
import { type Box as ParsedBox, MP4BoxBuffer, MultiBufferStream } from 'mp4box';
import { Refusal } from '../../graph/refusal.ts';
import { type Bytes, fourcc, viewOf } from '../bytes.ts';

export interface Box {
  readonly type: string;
  /** What follows the header. */
  readonly body: Bytes;
}

export const LONGEST_HEADER = 16;

export const damagedIndex = (cause?: unknown): Refusal =>
  new Refusal('its index (the moov box) is damaged.', { cause });

/** The header that `bytes` start with, if they do. `room` is what is left of the parent, which a size of 0 fills. */
export function readHeader(bytes: Bytes, room: number): { type: string; header: number; size: number } | undefined {
  if (bytes.length < 8) return undefined;
  const short = viewOf(bytes).getUint32(0);
  const header = short === 1 ? 16 : 8;
  if (bytes.length < header) return undefined;
  const size = short === 1 ? Number(viewOf(bytes).getBigUint64(8)) : short || room;
  return size >= header ? { type: fourcc(bytes, 4), header, size } : undefined;
}

/** The boxes in a body, as far as they make sense. */
export function boxesIn(body: Bytes): Box[] {
  const boxes = [];
  for (let rest = body; ;) {
    const found = readHeader(rest, rest.length);
    if (!found) return boxes;
    boxes.push({ type: found.type, body: rest.subarray(found.header, found.size) });
    rest = rest.subarray(found.size);
  }
}

export function findAll(body: Bytes, type: string): Bytes[] {
  return boxesIn(body).flatMap((box) => (box.type === type ? [box.body] : []));
}

/** The body of the first box down a path of types. */
export function find(body: Bytes, ...path: string[]): Bytes | undefined {
  return path.reduce<Bytes | undefined>((parent, type) => parent && findAll(parent, type).at(0), body);
}

export function need(body: Bytes, ...path: string[]): Bytes {
  const found = find(body, ...path);
  if (!found) throw damagedIndex();
  return found;
}

/** Has mp4box read a body as one kind of box. It throws a RangeError if the body is too short. */
export function parse<Kind extends ParsedBox>(Kind: new (size: number) => Kind, body: Bytes): Kind {
  if (body.length === 0) throw new RangeError('The box is empty.');
  const box = new Kind(body.length);
  box.start = box.hdr_size = 0;
  box.parse(new MultiBufferStream(MP4BoxBuffer.fromArrayBuffer(body.slice().buffer, 0)));
  return box;
}
