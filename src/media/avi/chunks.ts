import { ifReadable } from '../bit-reader.ts';
import { type Bytes, fourcc, viewOf } from '../bytes.ts';
import { CUT_SHORT } from '../damage.ts';
import { bufferedReader, LARGEST_PACKET, readRange, search } from '../packets.ts';
import { MOST_FRAMES, tooLong } from '../video/timing.ts';
import { CHUNK_HEADER, LIST_HEADER, padded, type StreamHeader, wordAt } from './header.ts';

/** Where the bodies of a stream's chunks lie, in order. Those of lost frames are empty. */
export class Chunks {
  readonly offsets: number[] = [];
  readonly sizes: number[] = [];
  readonly keys: boolean[] = [];

  add(offset: number, size: number, key: boolean): void {
    if (this.offsets.length === MOST_FRAMES) throw tooLong();
    this.offsets.push(offset);
    this.sizes.push(size);
    this.keys.push(key);
  }

  /** Forgets the chunks from the first that starts after `offset`. */
  cut(offset: number): void {
    const kept = this.offsets.findIndex((each) => each > offset);
    if (kept >= 0) this.offsets.length = this.sizes.length = this.keys.length = kept;
  }

  /** Where the chunk after them starts. */
  get end(): number {
    return this.offsets.reduce((end, offset, index) => Math.max(end, offset + padded(this.sizes[index])), 0);
  }
}

/** The first list of chunks. */
export interface Movi {
  /** Where its first chunk starts. */
  readonly start: number;
  readonly end: number;
}

const DATA_CHUNK = /^\d\d(d[bcv]|wb|__)$/;
const OTHER_CHUNK = /^(JUN[KQ]|idx1|indx|ix\d\d|\d\d(ix|pc|tx|sb)|_PMX)$/;
const [KEY_FLAG, DELTA_BIT] = [0x10, 2 ** 31];
const INDEX_HEADER = 24;
/** More than this after the last indexed chunk means that recording went on after the indexes were written. */
const LONGEST_TAIL = 2 ** 26;
/** A frame of FFV1 starts with a range-coded flag, which marks a key from this value on. */
const FFV1_KEY = 0x7f80;

/** The number of the stream whose chunk starts at `at`, or NaN. */
export function streamAt(bytes: Bytes, at = 0): number {
  const type = fourcc(bytes, at);
  return DATA_CHUNK.test(type) ? Number(type.slice(0, 2)) : NaN;
}

/** Adds what one of OpenDML's standard indexes lists, and returns whether it is whole. */
function addStandardIndex(chunks: Chunks, body: Bytes): boolean {
  if (body.length < INDEX_HEADER || body[3] !== 1 || body[0] < 2) return false;
  const view = viewOf(body);
  const [stride, count, base] = [4 * body[0], wordAt(body, 4), Number(view.getBigUint64(12, true))];
  if (INDEX_HEADER + count * stride > body.length) return false;
  for (let at = INDEX_HEADER; at < INDEX_HEADER + count * stride; at += stride) {
    const size = view.getUint32(at + 4, true);
    chunks.add(base + view.getUint32(at, true), size % DELTA_BIT, size < DELTA_BIT);
  }
  return true;
}

/** Reads a stream's OpenDML indexes up to the first that is damaged, and returns whether none is. */
async function addIndexes(file: Blob, chunks: Chunks, indx: Bytes): Promise<boolean> {
  if (indx[3] === 1) return addStandardIndex(chunks, indx);
  const count = ifReadable(() => wordAt(indx, 4)) ?? 0;
  for (let entry = 0, at = INDEX_HEADER; entry < count; entry++, at += 16) {
    if (at + 16 > indx.length) return false;
    const offset = Number(viewOf(indx).getBigUint64(at, true));
    const header = await readRange(file, Math.min(offset, file.size), Math.min(offset + CHUNK_HEADER, file.size));
    if (header.length < CHUNK_HEADER || !fourcc(header, 0).includes('ix')) return false;
    const start = offset + CHUNK_HEADER;
    const body = await readRange(file, start, start + Math.min(wordAt(header, 4), LARGEST_PACKET));
    if (!addStandardIndex(chunks, body)) return false;
  }
  return true;
}

/** Reads the original index, which follows the first list, and returns whether it is whole. */
async function addIdx1(file: Blob, streams: readonly Chunks[], movi: Movi): Promise<boolean> {
  const header = await readRange(file, movi.end, movi.end + CHUNK_HEADER);
  if (header.length < CHUNK_HEADER || fourcc(header, 0) !== 'idx1') return false;
  const start = movi.end + CHUNK_HEADER;
  const body = await readRange(file, start, start + Math.min(wordAt(header, 4), LARGEST_PACKET));
  const view = viewOf(body);
  let base: number | undefined;
  for (let at = 0; at + 16 <= body.length; at += 16) {
    const [stream, offset, size] = [streamAt(body, at), view.getUint32(at + 8, true), view.getUint32(at + 12, true)];
    // Offsets count from the list's type in most files, and from the start of the file in some.
    base ??= offset < movi.start ? movi.start - 4 : 0;
    const isKnown = stream < streams.length || OTHER_CHUNK.test(fourcc(body, at)) || fourcc(body, at) === 'rec ';
    if (!isKnown || base + offset + size > movi.end) return false;
    if (stream >= 0) streams[stream].add(base + offset + CHUNK_HEADER, size, (body[at + 4] & KEY_FLAG) > 0);
  }
  return true;
}

/** Adds the chunks from `from` on by stepping from each to the next, and returns what is wrong with them. */
async function walk(
  file: Blob,
  headers: readonly StreamHeader[],
  streams: readonly Chunks[],
  from: number,
): Promise<string[]> {
  const read = bufferedReader(file, 2 ** 14);
  const isChunk = (bytes: Bytes): boolean =>
    bytes.length >= CHUNK_HEADER &&
    (streamAt(bytes) < streams.length
      ? wordAt(bytes, 4) <= LARGEST_PACKET
      : /^(RIFF|LIST)$/.test(fourcc(bytes, 0)) || OTHER_CHUNK.test(fourcc(bytes, 0)));
  const faults = new Set<string>();
  let at = from;
  while (at + CHUNK_HEADER <= file.size) {
    const bytes = await read(at, LIST_HEADER);
    if (!isChunk(bytes)) {
      const next = await search(file, [at + 1, file.size], 0x30, (found, offset) => {
        if (found[1] >> 4 !== 3 || !isChunk(found)) return false;
        return read(offset + CHUNK_HEADER + padded(wordAt(found, 4)), CHUNK_HEADER).then(isChunk);
      });
      if (next === undefined) break;
      faults.add('A damaged stretch that no index covers is left out; the sound after it may be out of step.');
      at = next;
    } else if (/^(RIFF|LIST)$/.test(fourcc(bytes, 0)) && /^(AVIX|movi|rec )$/.test(fourcc(bytes, 8))) {
      at += LIST_HEADER;
    } else {
      const [stream, size] = [streamAt(bytes), wordAt(bytes, 4)];
      if (stream >= 0) {
        const key = fourcc(headers[stream].format, 16) !== 'FFV1' || 256 * bytes[8] + bytes[9] >= FFV1_KEY;
        streams[stream].add(at + CHUNK_HEADER, size, key);
      }
      at += CHUNK_HEADER + padded(size);
    }
  }
  return [...faults];
}

/** Lists every stream's chunks: from the indexes as far as those go, and from there on from the chunks themselves. */
export async function listChunks(
  file: Blob,
  headers: readonly StreamHeader[],
  movi: Movi,
  warnings: string[],
): Promise<Chunks[]> {
  const streams = headers.map(() => new Chunks());
  let whole = true;
  for (const [stream, { indx }] of headers.entries()) {
    if (indx && !(await addIndexes(file, streams[stream], indx))) whole = false;
  }
  if (streams.every(({ offsets }) => offsets.length === 0)) whole = await addIdx1(file, streams, movi);

  const ends = streams.map(({ end }) => end).filter((end, stream) => end > 0 || headers[stream].type !== 'txts');
  const finished = whole && file.size - Math.max(...ends) < LONGEST_TAIL;
  const indexed = Math.max(finished ? Math.max(...ends) : Math.min(...ends), movi.start);
  if (!finished) for (const chunks of streams) chunks.cut(indexed);
  warnings.push(...(await walk(file, headers, streams, indexed)));

  if (streams.some(({ end }) => end > file.size + 1)) warnings.push(CUT_SHORT);
  else if (!whole)
    warnings.push('The index is missing or damaged, so the file may be unfinished; it is read as far as it goes.');
  return streams;
}
