// The packets that program and transport streams share: ISO/IEC 13818-1, 2.4.3.6, and their older form in 11172-1.
import { type Bytes, concat } from '../bytes.ts';
import { firstWhere } from '../packets.ts';

/** A piece of an elementary stream. */
export interface Pes {
  /** Tells the streams of a file apart. */
  readonly stream: number;
  readonly kind: 'video' | 'sound' | 'dvd pcm';
  /** Where it starts in the file. */
  readonly offset: number;
  /** The time of the first frame that starts in it, in seconds, or NaN. */
  readonly time: number;
  /** Whether something before it is lost. */
  readonly broken: boolean;
  readonly parts: Bytes[];
}

/** Finds the packets in bytes that start at the offset `base`, which may be anywhere. */
export type Demux = (bytes: Bytes, base: number) => { packets: Pes[]; damage: number[] };

export const PRIVATE_STREAM = 0xbd;
const EXTENDED_STREAM = 0xfd;
const CLOCK_RATE = 90_000;
/** The clock starts again after this many seconds. */
export const CLOCK_PERIOD = 2 ** 33 / CLOCK_RATE;

export const hasStartCode = (bytes: Bytes, at: number): boolean =>
  bytes[at] === 0 && bytes[at + 1] === 0 && bytes[at + 2] === 1;

/** Where the next start code is, or -1. */
export function nextStartCode(bytes: Bytes, from: number): number {
  for (let at = bytes.indexOf(1, from + 2); at >= 0; at = bytes.indexOf(1, at + 1)) {
    if (bytes[at - 1] === 0 && bytes[at - 2] === 0) return at - 2;
  }
  return -1;
}

/** Where all of them are. */
export function startCodes(bytes: Bytes): number[] {
  const places = [];
  for (let at = nextStartCode(bytes, 0); at >= 0; at = nextStartCode(bytes, at + 3)) places.push(at);
  return places;
}

function readTime(bytes: Bytes, at: number): number {
  const hasMarkers = bytes[at] & bytes[at + 2] & bytes[at + 4] & 1;
  const low = (bytes[at + 1] << 22) | ((bytes[at + 2] >> 1) << 15) | (bytes[at + 3] << 7) | (bytes[at + 4] >> 1);
  return hasMarkers ? (((bytes[at] >> 1) & 7) * 2 ** 30 + low) / CLOCK_RATE : NaN;
}

/** Reads the start of a packet of pictures or of what may be sound. None for any other. */
export function readPes(
  bytes: Bytes,
): { id: number; kind: 'video' | 'sound'; time: number; payload: Bytes } | undefined {
  const id = bytes[3];
  const isSound = id >> 5 === 6 || id === PRIVATE_STREAM || id === EXTENDED_STREAM;
  if (!hasStartCode(bytes, 0) || !(isSound || id >> 4 === 0xe)) return undefined;
  const kind = isSound ? 'sound' : 'video';
  if (bytes[6] >> 6 === 2) {
    return { id, kind, time: bytes[7] & 0x80 ? readTime(bytes, 9) : NaN, payload: bytes.subarray(9 + bytes[8]) };
  }
  // MPEG-1 has stuffing, a buffer size, and then two timestamps, one or none.
  let at = 6;
  while (bytes[at] === 0xff) at++;
  if (bytes[at] >> 6 === 1) at += 2;
  const stamps = bytes[at] >> 5 === 1 ? (bytes[at] >> 4) - 1 : 0;
  return { id, kind, time: stamps > 0 ? readTime(bytes, at) : NaN, payload: bytes.subarray(at + (5 * stamps || 1)) };
}

/** A timestamp this many seconds from both of its neighbours, while they are closer to each other, is damage. */
const STRAY = 2;

/** One stream's packets, joined. */
export class Elementary {
  readonly bytes: Bytes;
  readonly #packets: readonly Pes[];
  readonly #starts: number[] = [];
  readonly #times: number[];

  constructor(packets: readonly Pes[]) {
    this.#packets = packets;
    this.bytes = concat(packets.flatMap(({ parts }) => parts));
    let at = 0;
    for (const { parts } of packets) {
      this.#starts.push(at);
      for (const { length } of parts) at += length;
    }
    this.#times = packets.map(({ time }) => time);
    const stamped = [...packets.keys()].filter((index) => !Number.isNaN(packets[index].time));
    for (let middle = 1; middle + 1 < stamped.length; middle++) {
      const [a, b, c] = stamped.slice(middle - 1, middle + 2).map((index) => packets[index].time);
      if (Math.min(Math.abs(b - a), Math.abs(b - c)) > STRAY && Math.abs(c - a) < STRAY)
        this.#times[stamped[middle]] = NaN;
    }
  }

  /** Where in the file the packet that holds a byte starts. */
  offsetOf(position: number): number {
    return this.#packets[this.#indexAt(position)].offset;
  }

  /** The timestamp for a frame that starts at a byte, or NaN. Only the first frame to ask of a packet gets it. */
  takeTime(position: number): number {
    const index = this.#indexAt(position);
    const time = this.#times[index];
    this.#times[index] = NaN;
    return time;
  }

  /** Whether anything is lost after one byte and before another. */
  isBroken(from: number, to: number): boolean {
    return this.#packets.slice(this.#indexAt(from) + 1, this.#indexAt(to) + 1).some(({ broken }) => broken);
  }

  #indexAt(position: number): number {
    return firstWhere(this.#starts.length, (index) => this.#starts[index] > position) - 1;
  }
}
