import { Refusal } from '../graph/refusal.ts';
import type { Bytes } from './bytes.ts';

export type { Bytes };

/** Where a track's packets lie in a file, in decoding order. Columns keep a whole tape's index small. */
export interface PacketTable {
  /** Ticks per second. */
  readonly timescale: number;
  readonly offsets: number[];
  readonly sizes: number[];
  /** When each packet is presented, in ticks. */
  readonly times: number[];
  /** Whether decoding can start at each packet. */
  readonly keys: boolean[];
}

/** Returns a packet's bytes, or none where the file lacks them. Each reader has a buffer of its own. */
export type PacketReader = (index: number) => Promise<Bytes>;

export type RangeReader = (offset: number, size: number) => Promise<Bytes>;

export const LARGEST_PACKET = 2 ** 27;
/** How much is read at a time. Sound lies thinly between the pictures, which are not worth reading along with it. */
export const READ_AHEAD = { video: 2 ** 20, sound: 2 ** 16 };
const SEARCH_BYTES = 2 ** 19;
/** How many bytes a search's test can count on seeing. */
const SEARCH_OVERLAP = 64;

export async function readRange(file: Blob, start: number, end: number): Promise<Bytes> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch (cause) {
    throw new Refusal('the capture can no longer be read. It was moved or changed, or its disk is gone.', { cause });
  }
}

/** Reads at least `window` bytes at a time, since a read costs about the same whatever its size. */
export function bufferedReader(file: Blob, window: number): RangeReader {
  let held = { start: 0, bytes: new Uint8Array() };
  return async (offset, size) => {
    if (offset < held.start || offset + size > held.start + held.bytes.length) {
      held = { start: offset, bytes: await readRange(file, offset, offset + Math.max(size, window)) };
    }
    return held.bytes.subarray(offset - held.start, offset - held.start + size);
  };
}

export function packetReader(file: Blob, { offsets, sizes }: PacketTable, window = READ_AHEAD.video): PacketReader {
  const read = bufferedReader(file, window);
  return async (index) => {
    const [offset, size] = [offsets[index], sizes[index]];
    return offset >= 0 && offset + size <= file.size && size <= LARGEST_PACKET ? read(offset, size) : new Uint8Array();
  };
}

/** The first offset from `from` up to `to` that holds the byte `first` and passes a test of what follows. */
export async function search(
  file: Blob,
  [from, to]: readonly [number, number],
  first: number,
  passes: (bytes: Bytes, offset: number) => boolean | Promise<boolean>,
): Promise<number | undefined> {
  for (let start = from; start < Math.min(to, file.size); start += SEARCH_BYTES) {
    const length = Math.min(SEARCH_BYTES, to - start);
    const bytes = await readRange(file, start, start + length + SEARCH_OVERLAP);
    for (let at = bytes.indexOf(first); at >= 0 && at < length; at = bytes.indexOf(first, at + 1)) {
      const verdict = passes(bytes.subarray(at), start + at);
      if (verdict !== false && (await verdict)) return start + at;
    }
  }
  return undefined;
}

/** The first index below `count` that passes, or `count`. Every index after one that passes must pass too. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
