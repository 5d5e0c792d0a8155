import { type Bytes, concat } from '../bytes.ts';
import type { PacketReader } from '../packets.ts';
import type { SoundCoding } from './codecs.ts';
import { decodeWithFfmpeg } from './ffmpeg-sound.ts';
import { splitFrames } from './frames.ts';
import { type Decode, decodePackets, PRE_ROLL, type Samples } from './packet-decoder.ts';
import { decodePcm } from './pcm.ts';

/** Packets that one decoder gets. Each batch stands alone, so no idle codec is left to be reclaimed. */
const BATCH = 128;

const oneByOne =
  (unpack: (packet: Bytes) => Samples | undefined): Decode =>
  (_, packets) =>
    Promise.resolve(packets.map((packet) => (packet.length > 0 ? unpack(packet) : undefined)));

function joinSamples(pieces: readonly Samples[]): Float32Array[] {
  const length = pieces.reduce((sum, { planes }) => sum + planes[0].length, 0);
  return Array.from({ length: pieces.at(0)?.planes.length ?? 1 }, (_, channel) => {
    const joined = new Float32Array(length);
    let at = 0;
    for (const { planes } of pieces) {
      joined.set(planes.at(channel) ?? planes[0], at);
      at += planes[0].length;
    }
    return joined;
  });
}

/** For packets that are cut anywhere. Each gives the frames that end in it. */
function reframing(decode: Decode, { sampleRate }: SoundCoding): Decode {
  return async (before, packets) => {
    const lead = concat(before.slice(-PRE_ROLL));
    const frames = splitFrames(concat([lead, ...packets]));
    const earlier = frames.filter(({ end }) => end <= lead.length).map(({ data }) => data);
    const own = frames.slice(earlier.length);
    const decoded =
      own.length > 0
        ? await decode(
            earlier,
            own.map(({ data }) => data),
          )
        : [];
    let to = lead.length;
    return packets.map(({ length }) => {
      const from = to;
      to += length;
      const ending = own.flatMap((frame, at) =>
        frame.end > from && frame.end <= to ? [{ ...frame, samples: decoded[at] }] : [],
      );
      const pieces = ending.flatMap(({ samples }) => samples ?? []);
      if (length === 0 || pieces.length < ending.length) return undefined;
      const first = ending.at(0);
      const early = first && (first.duration * (from - first.start)) / (first.end - first.start);
      return { sampleRate: pieces.at(0)?.sampleRate ?? sampleRate, planes: joinSamples(pieces), early };
    });
  };
}

async function compressedDecoder(coding: SoundCoding): Promise<Decode | undefined> {
  const { config, matroska } = coding;
  if (config && 'AudioDecoder' in globalThis) {
    const { supported } = await AudioDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
    if (supported) return (before, packets) => decodePackets(config, before, packets);
  }
  return matroska && ((before, packets) => decodeWithFfmpeg(matroska, coding, before, packets));
}

/** None if the sound cannot be decoded. */
export async function chooseDecoder(coding: SoundCoding): Promise<Decode | undefined> {
  const { pcm, unpack, sampleRate, channels } = coding;
  if (!(sampleRate >= 1000 && sampleRate <= 384_000 && channels >= 1 && channels <= 64)) return undefined;
  if (pcm) return oneByOne((data) => ({ sampleRate, planes: decodePcm(data, pcm, channels) }));
  if (unpack) return oneByOne(unpack);
  const decode = await compressedDecoder(coding);
  return decode && coding.unaligned ? reframing(decode, coding) : decode;
}

/** Decodes packets `first` up to `end`. A damaged one has no samples. */
export async function* decodeRun(
  decode: Decode,
  read: PacketReader,
  first: number,
  end: number,
): AsyncGenerator<{ index: number; packet: Bytes; samples: Samples | undefined }> {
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
      yield { index: start + at, packet: packets[at], samples };
    }
    before = packets;
  }
}
