// Matroska and MPEG's streams do not list their packets, and a tape is too long to read before it opens. So their clock
// is sampled at a few hundred places, and the section between two of those is read when something in it is wanted.
import type { Bytes } from '../bytes.ts';
import type { RangeReader } from '../packets.ts';
import type { SoundCoding } from '../sound/codecs.ts';
import type { VideoCoding } from '../video/codecs.ts';

/** What the file's own clock reads at a place, in seconds. */
export interface Mark {
  readonly offset: number;
  readonly time: number;
}

/** Its offset is that of whatever carries its timestamp. */
export interface Packet extends Mark {
  readonly load: (read: RangeReader) => Bytes | Promise<Bytes>;
}

export interface VideoPacket extends Packet {
  readonly key: boolean;
  /** For a key: whether the pictures that are stored after it and shown before it need nothing earlier. */
  readonly closed?: boolean;
}

export interface SoundPacket extends Packet {
  /** The same object for as long as the format stays the same. */
  readonly coding: SoundCoding;
}

/** The whole packets in a range of bytes, as they are stored. */
export interface Stretch {
  readonly video: readonly VideoPacket[];
  /** By track. */
  readonly sounds: readonly (readonly SoundPacket[])[];
  /** The offsets at which bytes are missing or senseless. */
  readonly damage: readonly number[];
}

export interface Stream {
  readonly container: string;
  readonly file: Blob;
  readonly video: VideoCoding;
  /** Each as it starts. */
  readonly sounds: readonly SoundCoding[];
  /** The seconds that a frame is said to last. It counts only where the timestamps agree. */
  readonly period?: number;
  /** A step forwards of more seconds than this is a new clock, not lost frames. */
  readonly longestGap: number;
  /** Bytes that hold a few seconds at least. */
  readonly sectionBytes: number;
  readonly warnings: string[];
  /** A mark that is early in this range, if there is any. */
  mark(from: number, to: number): Promise<Mark | undefined>;
  read(from: number, to: number): Promise<Stretch>;
}

export function median(values: readonly number[]): number | undefined {
  return values.toSorted((a, b) => a - b).at(values.length >> 1);
}

/** Cuts a list before each item that does not continue the run before it. */
export function splitRuns<T>(items: readonly T[], continues: (item: T, last: T) => boolean): T[][] {
  const runs: T[][] = [];
  items.forEach((item, at) =>
    at > 0 && continues(item, items[at - 1]) ? runs[runs.length - 1].push(item) : runs.push([item]),
  );
  return runs;
}
