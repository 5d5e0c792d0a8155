import { type Bytes, concat } from '../bytes.ts';
import { pcmCoding, type SoundCoding } from '../sound/codecs.ts';
import { splitFrames } from '../sound/frames.ts';
import type { SoundPacket } from '../stream/stream.ts';
import { Elementary, type Pes } from './pes.ts';

interface Piece {
  readonly offset: number;
  /** NaN if it follows the one before. */
  readonly time: number;
  readonly duration: number;
  readonly data: Bytes;
  readonly coding: SoundCoding;
}

/** What the header before a packet of PCM states. */
interface PcmHeader {
  readonly length: number;
  readonly sampleRate: number | undefined;
  readonly channels: number | undefined;
  readonly bytes: number | undefined;
}

type ByCode = Partial<Record<number, number>>;
const DVD: Record<'rates' | 'bytes', ByCode> = { rates: [48000, 96000, 44100, 32000], bytes: { 0: 2, 2: 3 } };
const BLU_RAY: Record<'rates' | 'bytes' | 'channels', ByCode> = {
  rates: { 1: 48000, 4: 96000 },
  bytes: { 1: 2, 2: 3, 3: 3 },
  // Mono is padded to two channels.
  channels: { 1: 2, 3: 2, 9: 6 },
};

function pcmHeader({ kind, parts }: Pes): PcmHeader | undefined {
  const [first] = parts;
  if (kind === 'dvd pcm') {
    return {
      length: 3,
      sampleRate: DVD.rates[(first[1] >> 4) & 3],
      channels: (first[1] & 7) + 1,
      bytes: DVD.bytes[first[1] >> 6],
    };
  }
  // Blu-ray's and AVCHD's starts with the size of what follows it.
  if (256 * first[0] + first[1] + 4 !== parts.reduce((sum, { length }) => sum + length, 0)) return undefined;
  return {
    length: 4,
    sampleRate: BLU_RAY.rates[first[2] & 15],
    channels: BLU_RAY.channels[first[2] >> 4],
    bytes: BLU_RAY.bytes[first[3] >> 6],
  };
}

/** A DVD stores 24 bits in pairs of samples: the upper two bytes for every channel, and then the lowest. */
function gatherBytes(data: Bytes, channels: number): Bytes {
  const group = 6 * channels;
  return data.map((_, at) => {
    const [start, sample, byte] = [at - (at % group), Math.floor((at % group) / 3), at % 3];
    return data[start + (byte < 2 ? 2 * sample + byte : 4 * channels + sample)];
  });
}

function pcmPieces(packets: readonly Pes[]): Piece[] {
  let coding: SoundCoding | undefined;
  return packets.flatMap((pes) => {
    const { length, sampleRate, channels, bytes } = pcmHeader(pes) ?? {};
    if (!sampleRate || !channels || !bytes) return [];
    if (coding?.sampleRate !== sampleRate || coding.channels !== channels || coding.pcm?.bytes !== bytes) {
      coding = pcmCoding({ kind: 'signed', bytes, littleEndian: false }, { sampleRate, channels });
    }
    const stored = concat(pes.parts).subarray(length);
    const data = pes.kind === 'dvd pcm' && bytes === 3 ? gatherBytes(stored, channels) : stored;
    return {
      offset: pes.offset,
      time: pes.time,
      duration: data.length / (bytes * channels * sampleRate),
      data,
      coding,
    };
  });
}

function framedPieces(packets: readonly Pes[]): Piece[] {
  const stream = new Elementary(packets);
  return splitFrames(stream.bytes).map((frame) => ({
    ...frame,
    offset: stream.offsetOf(frame.start),
    time: stream.takeTime(frame.start),
  }));
}

/** The frames of one stream of sound. There are none if it is something else, such as subtitles. */
export function timeSound(packets: readonly Pes[]): SoundPacket[] {
  const isPcm = 2 * packets.filter(pcmHeader).length > packets.length;
  let clock = NaN;
  return (isPcm ? pcmPieces : framedPieces)(packets).flatMap(({ offset, time: stamp, duration, data, coding }) => {
    const time = Number.isNaN(stamp) ? clock : stamp;
    clock = time + duration;
    return Number.isNaN(time) ? [] : { offset, time, coding, load: () => data };
  });
}
