// The sound that DV keeps among its pictures: IEC 61834-2 and -4. Each frame states its own rate and number of samples.
import type { Bytes } from '../bytes.ts';
import type { PacketReader } from '../packets.ts';
import type { SoundCoding } from '../sound/codecs.ts';
import type { Samples } from '../sound/packet-decoder.ts';
import { BLOCK, SEQUENCE, sequencesOf } from './frame.ts';

interface Source {
  readonly sampleRate: number;
  readonly length: number;
  /** Two stereo tracks of 12 bits take the room of one of 16. */
  readonly twelveBit: boolean;
}

const SOURCE_PACK = 0x50;
const BLOCKS_PER_SEQUENCE = 9;
/** A sound block's samples follow its ID and a pack. */
const SAMPLES_AT = 8;
const RATES = [48000, 44100, 32000];
/** The fewest samples in a frame at each rate, by the number of sequences. */
const FEWEST: Record<number, number[]> = { 10: [1580, 1452, 1053], 12: [1896, 1742, 1264] };
const NO_SOUND: Samples = { sampleRate: RATES[0], planes: [new Float32Array()] };
/** How many frames are asked which tracks a tape has. */
const SURVEYED = 16;

const blockAt = (sequence: number, block: number): number => sequence * SEQUENCE + (6 + 16 * block) * BLOCK;

/** Every sequence repeats the pack, and the first good copy counts. */
function sourceOf(frame: Bytes): Source | undefined {
  const sequences = sequencesOf(frame);
  if (frame.length < sequences * SEQUENCE) return undefined;
  for (let at = 0; at < sequences * BLOCKS_PER_SEQUENCE; at++) {
    const pack = blockAt(Math.floor(at / BLOCKS_PER_SEQUENCE), at % BLOCKS_PER_SEQUENCE) + 3;
    const [rate, quantization] = [(frame[pack + 4] >> 3) & 7, frame[pack + 4] & 7];
    if (frame[pack] !== SOURCE_PACK || rate >= RATES.length || quantization > 1) continue;
    const length = FEWEST[sequences][rate] + (frame[pack + 1] & 63);
    const room = (sequences / 2) * BLOCKS_PER_SEQUENCE * ((BLOCK - SAMPLES_AT) / (2 + quantization));
    if (length <= room) return { sampleRate: RATES[rate], length, twelveBit: quantization === 1 };
  }
  return undefined;
}

/** From 12 bits, whose steps double with every 256 codes from 512 on, to 16. */
function expand(code: number): number {
  if (code < 0) return ~expand(~code);
  const shift = Math.max((code >> 8) - 1, 0);
  return (code - 256 * shift) << shift;
}

/** A sample that the deck could not read has the lowest code, and comes out as NaN. */
function sampleAt(frame: Bytes, at: number, twelveBit: boolean, channel: number): number {
  const low = twelveBit ? (frame[at + 2] << (4 * channel)) & 0xf0 : frame[at + 1];
  const code = ((frame[twelveBit ? at + channel : at] << 24) >> 16) | low;
  return code === -0x8000 ? NaN : (twelveBit ? expand(code >> 4) : code) / 0x8000;
}

/** Draws a line over each run of unread samples. They are shuffled on tape, so a dropout leaves short runs. */
function conceal(plane: Float32Array): Float32Array {
  for (let at = 0; at < plane.length; at++) {
    let end = at;
    while (Number.isNaN(plane[end])) end++;
    if (end === at) continue;
    const after = plane.at(end);
    const before = at > 0 ? plane[at - 1] : (after ?? 0);
    const slope = ((after ?? before) - before) / (end - at + 1);
    for (let step = 1; at < end; at++, step++) plane[at] = before + slope * step;
  }
  return plane;
}

function hasTrack(frame: Bytes, { twelveBit }: Source, track: number): boolean {
  return track === 0 || twelveBit || frame.length >= 2 * sequencesOf(frame) * SEQUENCE;
}

/** One stereo track of a frame. */
export function unpackSound(frame: Bytes, track: number): Samples {
  const source = sourceOf(frame);
  if (!source || !hasTrack(frame, source, track)) return NO_SOUND;
  const { sampleRate, length, twelveBit } = source;
  const half = sequencesOf(frame) / 2;
  const round = half * BLOCKS_PER_SEQUENCE;
  const planes = [0, 1].map((channel) => {
    const first = half * (twelveBit ? track : 2 * track + channel);
    const plane = new Float32Array(length).map((_, n) => {
      const sequence = first + ((Math.floor(n / 3) + 2 * (n % 3)) % half);
      const block = 3 * (n % 3) + Math.floor((3 * (n % round)) / round);
      const at = blockAt(sequence, block) + SAMPLES_AT + (twelveBit ? 3 : 2) * Math.floor(n / round);
      return sampleAt(frame, at, twelveBit, channel);
    });
    return conceal(plane);
  });
  return { sampleRate, planes };
}

/** The tracks in `count` frames of DV. Each is listed with the rate at which it starts. */
export async function embeddedSound(read: PacketReader, count: number): Promise<SoundCoding[]> {
  const tracks: SoundCoding[] = [];
  for (let step = 0, steps = Math.min(count, SURVEYED); step < steps; step++) {
    const frame = await read(Math.floor((step * count) / steps));
    const source = sourceOf(frame);
    for (let track = tracks.length; track < 2 && source && hasTrack(frame, source, track); track++) {
      const { sampleRate } = source;
      tracks.push({ codec: 'pcm_s16le', sampleRate, channels: 2, unpack: (packet) => unpackSound(packet, track) });
    }
  }
  return tracks;
}
