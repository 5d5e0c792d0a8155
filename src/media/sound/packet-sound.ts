import { AAC_FRAME, type AacStream, type SoundBlock, type SoundTrack } from '../capture.ts';
import { damageLog } from '../damage.ts';
import { type Edit, editsWithin } from '../edits.ts';
import { firstWhere, type PacketReader } from '../packets.ts';
import { DRIFT } from './conform.ts';
import type { SoundCoding } from './codecs.ts';
import { chooseDecoder, decodeRun } from './decoder.ts';

/** A sound track's packets, whatever its container. The edits play on the capture's clock. */
export interface SoundPackets {
  readonly timescale: number;
  readonly times: readonly number[];
  readonly edits: readonly Edit[];
  reader(): PacketReader;
}

/** How much of a stretch's ends an edit may leave uncovered through rounding, in seconds. */
const ROUNDING = 0.002;

export const soundDamageLog = (warnings: string[]): ((time: number) => void) =>
  damageLog(warnings, (where) => `The sound is damaged ${where}; silence takes its place.`);

export async function openSound(coding: SoundCoding, track: SoundPackets, warnings: string[]): Promise<SoundTrack> {
  const { codec, sampleRate, channels, config, silence } = coding;
  const { times, timescale, edits } = track;
  const decode = await chooseDecoder(coding);
  if (!decode) return { codec, sampleRate, channels };
  const noteDamage = soundDamageLog(warnings);

  const timeOf = (index: number, { at, from }: Edit): number => at + times[index] / timescale - from;
  /** The packets that an edit plays. */
  const packetsOf = (edit: Edit): [first: number, end: number] => [
    Math.max(firstWhere(times.length, (index) => timeOf(index, edit) > edit.at) - 1, 0),
    firstWhere(times.length, (index) => timeOf(index, edit) >= edit.at + edit.duration),
  ];

  const walk = async function* (edit: Edit, first: number, end: number) {
    for await (const { index, packet, samples } of decodeRun(decode, track.reader(), first, end)) {
      const time = timeOf(index, edit) - (samples?.early ?? 0);
      if (!samples) noteDamage(time);
      yield { time, packet, samples };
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
