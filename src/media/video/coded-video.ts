import type { Bytes, PacketReader } from '../packets.ts';

/** What a cursor needs to know of one codec's packets. */
export interface Bitstream {
  /** Whether the packet is worth giving to a decoder, which one bad packet may close. */
  isIntact(packet: Bytes): boolean;
  /** Whether a key packet makes a decoder forget all that came before it. */
  isReset(packet: Bytes): boolean;
  /** A key packet, as a decoder that has seen nothing before it must get it. */
  asEntry(packet: Bytes): Bytes;
}

export const OPAQUE_BITSTREAM: Bitstream = {
  isIntact: (packet) => packet.length > 0,
  isReset: () => true,
  asEntry: (packet) => packet,
};

/** A compressed track, whatever its container. The lists are in decoding order. */
export interface VideoPackets {
  readonly bitstream: Bitstream;
  /** Ticks of `times` per second. */
  readonly timescale: number;
  readonly times: readonly number[];
  readonly keys: readonly boolean[];
  reader(): PacketReader;
}

/**
 * The order of a track's pictures, and what decoding has shown of them. A packet's *index* is its place in decoding
 * order, and its *rank* is its place in presentation order.
 */
export class CodedVideo {
  readonly length: number;
  readonly indexOf: Int32Array;
  readonly rankOf: Int32Array;
  /** Counts what has been found wrong with the track. */
  findings = 0;
  /** All by index. */
  readonly #keys: boolean[];
  readonly #barred = new Set<number>();
  readonly #lost: Uint8Array;

  constructor(readonly packets: VideoPackets) {
    const { times, keys } = packets;
    this.length = times.length;
    this.indexOf = Int32Array.from(times.map((_, index) => index).sort((a, b) => times[a] - times[b]));
    this.rankOf = new Int32Array(this.length);
    this.indexOf.forEach((index, rank) => (this.rankOf[index] = rank));
    this.#keys = [...keys];
    this.#lost = new Uint8Array(this.length);
  }

  /** The pictures' times in ticks, by rank. */
  sortedTimes(): Float64Array {
    return Float64Array.from(this.indexOf, (index) => this.packets.times[index]);
  }

  isKey(index: number): boolean {
    return this.#keys[index];
  }

  /** For a packet that the index calls a key and the decoder does not. */
  demote(index: number): void {
    this.#keys[index] = false;
    this.findings++;
  }

  /**
   * Notes that a decoder which starts at `entry` fails at packet `index`. That need not be damage: the pictures after
   * the key of an open group may release earlier ones, and Chromium's decoder stops if it has not seen those.
   */
  async blame(entry: number, index: number): Promise<void> {
    const mayBeTheStart =
      this.#keys.lastIndexOf(true, index) === entry &&
      this.entryFor(this.rankOf[entry], entry - 1) >= 0 &&
      !this.packets.bitstream.isReset(await this.packets.reader()(entry));
    if (mayBeTheStart) this.#barred.add(entry);
    else this.#loseGroup(index);
    this.findings++;
  }

  /**
   * The last key up to `limit` from which a picture decodes, or -1. In an open group, the pictures that are shown before
   * their key need the group before.
   */
  entryFor(rank: number, limit = this.indexOf[rank]): number {
    let index = limit;
    while (index >= 0 && !(this.#isEntry(index) && this.rankOf[index] <= rank)) index--;
    return index;
  }

  #isEntry(index: number): boolean {
    return this.#keys[index] && !this.#lost[index] && !this.#barred.has(index);
  }

  isLost(rank: number): boolean {
    return this.#lost[this.indexOf[rank]] === 1;
  }

  lose(index: number): void {
    this.#lost[index] = 1;
    this.findings++;
  }

  /** Gives up a packet and those after it, up to the next key. */
  #loseGroup(index: number): void {
    do this.lose(index++);
    while (index < this.length && !this.#keys[index]);
  }

  /**
   * The chunk that a decoder which started at `entry` gets for a packet, or none if it must not get the packet.
   * Its timestamp is the rank, which comes back on the frame.
   */
  async chunk(read: PacketReader, index: number, entry: number): Promise<EncodedVideoChunk | undefined> {
    if (this.#lost[index] || this.rankOf[index] < this.rankOf[entry]) return undefined;
    const { bitstream } = this.packets;
    const packet = await read(index);
    if (!bitstream.isIntact(packet)) {
      if (this.#keys[index]) this.#loseGroup(index);
      else this.lose(index);
      return undefined;
    }
    const data = index === entry ? bitstream.asEntry(packet) : packet;
    return new EncodedVideoChunk({ type: this.#keys[index] ? 'key' : 'delta', timestamp: this.rankOf[index], data });
  }
}
