import { AAC_FRAME, type AacStream, type SoundBlock, type SoundTrack } from '../capture.ts';
import { damageLog } from '../damage.ts';
import { type Edit, editsWithin } from '../edits.ts';
import { type Bytes, firstWhere, type PacketReader } from '../packets.ts';
import { DRIFT } from './conform.ts';
import { decodePackets, PRE_ROLL, type Samples } from './packet-decoder.ts';
import { decodePcm, type Pcm } from './pcm.ts';

/** How a track's sound is stored. With neither `pcm` nor `config`, it cannot be decoded. */
export interface SoundCoding extends Pick<SoundTrack, 'codec' | 'sampleRate' | 'channels'> {
  readonly pcm?: Pcm;
  readonly config?: AudioDecoderConfig;
  /** A silent packet, if the track is AAC that may be copied. */
  readonly silence?: Uint8Array;
}

/** A sound track's packets, whatever its container. The edits play on the capture's clock. */
export interface SoundPackets {
  readonly timescale: number;
  readonly times: readonly number[];
  readonly edits: readonly Edit[];
  reader(): PacketReader;
}

/** Packets that one decoder gets. Each batch stands alone, so no idle codec is left to be reclaimed. */
const BATCH = 128;
/** How much of a stretch's ends an edit may leave uncovered through rounding, in seconds. */
const ROUNDING = 0.002;

type Decode = (before: readonly Bytes[], packets: readonly Bytes[]) => Promise<(Samples | undefined)[]>;

async function chooseDecoder({ pcm, config, sampleRate, channels }: SoundCoding): Promise<Decode | undefined> {
  if (!(sampleRate >= 1000 && sampleRate <= 384_000 && channels >= 1 && channels <= 64)) return undefined;
  if (pcm) {
    const decode = (data: Bytes): Samples | undefined =>
      data.length > 0 ? { sampleRate, planes: decodePcm(data, pcm, channels) } : undefined;
    return (_, packets) => Promise.resolve(packets.map(decode));
  }
  if (!config || !('AudioDecoder' in globalThis)) return undefined;
  const { supported } = await AudioDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
  return supported ? (before, packets) => decodePackets(config, before, packets) : undefined;
}

export async function openSound(coding: SoundCoding, track: SoundPackets, warnings: string[]): Promise<SoundTrack> {
  const { codec, sampleRate, channels, config, silence } = coding;
  const { times, timescale, edits } = track;
  const decode = await chooseDecoder(coding);
  if (!decode) return { codec, sampleRate, channels };
  const noteDamage = damageLog(warnings, (where) => `The sound is damaged ${where}; silence takes its place.`);

  const timeOf = (index: number, { at, from }: Edit): number => at + times[index] / timescale - from;
  /** The packets that an edit plays. */
  const packetsOf = (edit: Edit): [first: number, end: number] => [
    Math.max(firstWhere(times.length, (index) => timeOf(index, edit) > edit.at) - 1, 0),
    firstWhere(times.length, (index) => timeOf(index, edit) >= edit.at + edit.duration),
  ];

  const walk = async function* (edit: Edit, first: number, end: number) {
    const read = track.reader();
    const load = async (from: number, to: number): Promise<Bytes[]> => {
      const packets = [];
      // Copies, so that a batch does not pin the pictures that lie between its packets.
      for (let index = from; index < to; index++) packets.push((await read(index)).slice());
      return packets;
    };
    let before = await load(Math.max(first - PRE_ROLL, 0), first);
    for (let start = first; start < end; start += BATCH) {
      const packets = await load(start, Math.min(start + BATCH, end));
      for (const [at, samples] of (await decode(before, packets)).entries()) {
        const time = timeOf(start + at, edit);
        if (!samples) noteDamage(time);
        yield { time, packet: packets[at], samples };
      }
      before = packets;
    }
  };

  async function* blocks(from: number, to: number): AsyncGenerator<SoundBlock> {
    for (const edit of editsWithin(edits, from, to)) {
      for await (const { time, samples } of walk(edit, ...packetsOf(edit))) {
        if (!samples) continue;
        const rate = samples.sampleRate;
        const [first, end] = [edit.at, edit.at + edit.duration].map((edge) =>
          Math.max(Math.round((edge - time) * rate), 0),
        );
        yield {
          time: time + first / rate,
          sampleRate: rate,
          planes: samples.planes.map((plane) => plane.subarray(first, end)),
        };
      }
    }
  }

  function aac(from: number, to: number): AacStream | undefined {
    const playing = editsWithin(edits, from, to);
    if (!config || !silence || playing.length !== 1) return undefined;
    const [edit] = playing;
    const [heard, end] = packetsOf(edit);
    if (heard >= end || Math.max(edit.at, timeOf(heard, edit)) > from + ROUNDING) return undefined;
    // A packet's samples overlap those of the packet before it.
    const first = Math.max(heard - 1, 0);
    const origin = timeOf(first, edit);
    for (let index = first; index < end; index++) {
      if (Math.abs(timeOf(index, edit) - origin - ((index - first) * AAC_FRAME) / sampleRate) > DRIFT) return undefined;
    }
    // Players skip a packet that they cannot decode, and all that follows comes early.
    const packets = async function* (filler: Uint8Array): AsyncGenerator<Uint8Array> {
      for await (const { packet, samples } of walk(edit, first, end)) yield samples ? packet : filler;
    };
    return { config, priming: Math.max(Math.round((from - origin) * sampleRate), 0), packets: packets(silence) };
  }

  return { codec, sampleRate, channels, blocks, aac };
}
