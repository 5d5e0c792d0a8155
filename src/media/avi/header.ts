// The AVI RIFF File Reference, and the OpenDML AVI File Format Extensions.
import type { Size } from '../../graph/format.ts';
import { type Bytes, fourcc, viewOf } from '../bytes.ts';
import { aspectTag, type Tags } from '../video/tags.ts';

export interface StreamHeader {
  /** `vids`, `auds`, or `iavs` for DV whose sound stays among its pictures. */
  readonly type: string;
  /** A unit of the stream lasts `scale / rate` seconds. */
  readonly scale: number;
  readonly rate: number;
  /** In units. */
  readonly start: number;
  /** The bytes in a unit, or 0 if each chunk is one. */
  readonly unitBytes: number;
  readonly format: Bytes;
  /** OpenDML's index of indexes, and its video properties. */
  readonly indx?: Bytes;
  readonly vprp?: Bytes;
}

export const CHUNK_HEADER = 8;
export const LIST_HEADER = 12;

/** Throws a RangeError beyond the end, as do the functions below. */
export const wordAt = (bytes: Bytes, at: number): number => viewOf(bytes).getUint32(at, true);

export const padded = (size: number): number => size + (size % 2);

/** The chunks in a body. A list goes by its own type. */
function chunksIn(body: Bytes): { type: string; body: Bytes }[] {
  const chunks = [];
  for (let at = 0; at + CHUNK_HEADER <= body.length; at += CHUNK_HEADER + padded(wordAt(body, at + 4))) {
    const [type, content] = [
      fourcc(body, at),
      body.subarray(at + CHUNK_HEADER, at + CHUNK_HEADER + wordAt(body, at + 4)),
    ];
    chunks.push(type === 'LIST' ? { type: fourcc(content, 0), body: content.subarray(4) } : { type, body: content });
  }
  return chunks;
}

export function readStreams(hdrl: Bytes): StreamHeader[] {
  return chunksIn(hdrl)
    .filter(({ type }) => type === 'strl')
    .map(({ body }) => {
      const chunks = chunksIn(body);
      const find = (name: string): Bytes | undefined => chunks.find(({ type }) => type === name)?.body;
      const [strh = new Uint8Array(), format = new Uint8Array()] = [find('strh'), find('strf')];
      const [scale, rate, start, unitBytes] = [20, 24, 28, 44].map((at) => wordAt(strh, at));
      return { type: fourcc(strh, 0), scale, rate, start, unitBytes, format, indx: find('indx'), vprp: find('vprp') };
    });
}

export function videoProperties(vprp: Bytes, { width, height }: Size): Tags {
  const [aspect, fields] = [wordAt(vprp, 20), wordAt(vprp, 32)];
  // Each field's description ends with the line on which it starts.
  const lead = fields === 2 ? wordAt(vprp, 96) - wordAt(vprp, 64) : 0;
  return {
    pixelAspect: aspectTag((aspect >>> 16) * height, (aspect & 0xffff) * width),
    fieldOrder: lead === 1 ? 'tff' : lead === -1 ? 'bff' : undefined,
  };
}
