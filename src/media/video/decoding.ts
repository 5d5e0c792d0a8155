import { checkSize, type Format } from '../../graph/format.ts';
import { codeScale, type Coding, type Picture, pictureBytes, picturePlanes, sampleBytes } from '../../graph/picture.ts';
import type { Ratio } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { damageLog } from '../damage.ts';
import type { VideoCoding } from './codecs.ts';
import { CodedVideo, type VideoPackets } from './coded-video.ts';
import { browserDecoder, type Decoder, type Sighting } from './decoder.ts';
import { ffmpegDecoder } from './ffmpeg-decoder.ts';
import { pairFields } from './field-pairs.ts';
import { completeTags } from './tags.ts';

/** A decoder that works for a track, and what its pictures are like. */
export interface Decoding {
  readonly decoder: Decoder;
  readonly format: Format;
  readonly coding: Coding;
}

/** Pictures by rank, with a stand-in for each one that is damaged. */
export interface MendedPictures extends Disposable {
  picture(rank: number): Promise<Picture>;
}

/** How many key packets are tried before a track counts as ruined. */
const MOST_TRIALS = 200;

export const videoDamageLog = (warnings: string[]): ((time: number) => void) =>
  damageLog(warnings, (where) => `The video is damaged ${where}; what does not decode is covered by a good picture.`);

/** A track's packets, a frame to each. */
export function framesOf({ bitstream, loneFields }: VideoCoding, stored: Omit<VideoPackets, 'bitstream'>): CodedVideo {
  const packets = { ...stored, bitstream };
  return new CodedVideo(loneFields ? pairFields(packets) : packets);
}

async function firstSighting(decoder: Decoder, video: CodedVideo, from: number): Promise<Sighting | undefined> {
  for (let index = from, trials = 0; index < video.length && trials < MOST_TRIALS; index++) {
    if (!video.isKey(index)) continue;
    const sighting = await decoder.sight(video, video.rankOf[index]);
    if (sighting) return sighting;
    trials++;
  }
  return undefined;
}

/**
 * Decodes the first sound key from index `from` on, since headers can be wrong about pictures and a decoder cannot.
 * FFmpeg steps in where the browser lacks the codec, or fails at it.
 */
export async function chooseDecoding(
  stored: VideoCoding,
  video: CodedVideo,
  from: number,
  rate: Ratio,
): Promise<Decoding> {
  const { codec, matroska, stated = {}, labelled = {}, implied = {} } = stored;
  const decoders = [await browserDecoder(stored), matroska && ffmpegDecoder(stored, matroska)].filter((each) => !!each);
  if (decoders.length === 0) throw new Refusal(`its video is ${codec}, which this browser cannot decode.`);
  for (const decoder of decoders) {
    // What one decoder fails at must not count as lost for the next.
    const sighting = await firstSighting(decoder, new CodedVideo(video.packets), from);
    if (!sighting) continue;
    const { depth, ...shape } = sighting.shape;
    checkSize(shape);
    // Tools that correct an aspect without encoding again change only the container's.
    const sources = [
      { pixelAspect: labelled.pixelAspect },
      stated,
      sighting.stated,
      labelled,
      implied,
      sighting.implied,
    ];
    const { range, ...tags } = completeTags(shape, ...sources.filter((each) => !!each));
    return { decoder, format: { ...shape, ...tags, rate }, coding: { depth, range } };
  }
  throw new Refusal('its pictures are too damaged to decode.');
}

function blackPicture({ format, coding }: Decoding): Picture {
  const picture = new Uint8Array(pictureBytes(format, coding));
  const samples = coding.depth > 8 ? new Uint16Array(picture.buffer) : picture;
  picturePlanes(format, coding).forEach(({ offset }, plane) =>
    samples.fill(codeScale(format, coding, plane).offset, offset / sampleBytes(coding)),
  );
  return picture;
}

/** `damaged` is told the rank of each damaged picture that is met. */
export function openPictures(decoding: Decoding, video: CodedVideo, damaged: (rank: number) => void): MendedPictures {
  const pictures = decoding.decoder.open(video, decoding.format, decoding.coding, damaged);
  let held: { rank: number; picture: Picture } | undefined;

  /** The nearest good picture before a damaged one, or else the first after it. */
  async function standIn(lost: number): Promise<Picture> {
    for (let step = 1; step < video.length; step++) {
      const rank = step <= lost ? lost - step : step;
      if (held?.rank === rank) return held.picture;
      const picture = video.isLost(rank) ? undefined : await pictures.picture(rank);
      if (picture) return (held = { rank, picture }).picture;
    }
    return blackPicture(decoding);
  }

  return {
    async picture(rank) {
      if (video.length === 0) return blackPicture(decoding);
      const picture = await pictures.picture(rank);
      if (!picture) damaged(rank);
      return picture ?? standIn(rank);
    },
    [Symbol.dispose]: () => pictures[Symbol.dispose](),
  };
}
