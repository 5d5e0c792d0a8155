import { Refusal } from '../../graph/refusal.ts';
import { readRange } from '../packets.ts';
import type { SoundCoding } from '../sound/codecs.ts';
import { median, type Stream } from '../stream/stream.ts';
import { h264Syntax } from './h264.ts';
import { mpeg2Syntax } from './mpeg2.ts';
import { CLOCK_PERIOD, type Demux, Elementary, type Pes } from './pes.ts';
import { timePictures, unwrap, type VideoSyntax } from './pictures.ts';
import { timeSound } from './sound.ts';

/** Streams by their numbers. */
type Streams = Map<number, Pes[]>;

const SECTION_BYTES = 2 ** 23;
/** A range that is longer than this is mostly blank, or it would have had a mark. */
const LONGEST_READ = 2 ** 28;
/** How much is read to find the streams, and to find a timestamp. Each is tried in turn. */
const SAMPLES = [2 ** 21, 2 ** 24, 2 ** 26];
const PEEKS = [2 ** 16, 2 ** 19, 2 ** 22, LONGEST_READ];
const LONGEST_GAP = 10;

function streamsOf(packets: readonly Pes[], ofVideo: boolean): Streams {
  const streams: Streams = new Map();
  for (const pes of packets) {
    if ((pes.kind === 'video') !== ofVideo) continue;
    if (!streams.get(pes.stream)?.push(pes)) streams.set(pes.stream, [pes]);
  }
  return streams;
}

/**
 * One stream, and before and after it any that the file did not start with: each of the recordings that a file is
 * joined from numbers its streams in its own way.
 */
function withSuccessors(streams: Streams, number: number, known: readonly number[]): Pes[][] {
  const chosen = [streams.get(number) ?? []].filter(({ length }) => length > 0);
  for (const [other, packets] of streams) {
    const isApart = (each: readonly Pes[]): boolean =>
      each[0].offset > packets[packets.length - 1].offset || each[each.length - 1].offset < packets[0].offset;
    if (!known.includes(other) && chosen.every(isApart)) chosen.push(packets);
  }
  return chosen.sort(([a], [b]) => a.offset - b.offset);
}

const stampsOf = (packets: readonly Pes[]): Pes[] => packets.filter(({ time }) => !Number.isNaN(time));

/** Finds the first stream of pictures that can be read, among packets from the start of a file. */
async function findVideo(file: Blob, demux: Demux): Promise<{ packets: Pes[]; number: number; syntax: VideoSyntax }> {
  let hasVideo = false;
  for (const size of SAMPLES) {
    const { packets } = demux(await readRange(file, 0, size), 0);
    for (const [number, own] of streamsOf(packets, true)) {
      const { bytes } = new Elementary(own);
      const syntax = mpeg2Syntax(bytes) ?? h264Syntax(bytes);
      if (syntax) return { packets, number, syntax };
      hasVideo = true;
    }
    if (size >= file.size) break;
  }
  throw new Refusal(
    hasVideo ? 'its video is encrypted, too damaged to decode, or neither MPEG-2 nor H.264.' : 'it has no video track.',
  );
}

/** The sound among some packets that runs on the clock of the pictures. A broadcast may carry other programmes too. */
function findSounds(packets: readonly Pes[], video: number): [number, SoundCoding][] {
  const pictures = stampsOf(packets.filter(({ stream }) => stream === video));
  const isAlone = streamsOf(packets, true).size === 1;
  const found = [...streamsOf(packets, false)].flatMap(([number, own]) => {
    const frames = timeSound(own);
    const middle = frames.at(frames.length >> 1);
    const belongs = middle && (isAlone || pictures.some(({ time }) => Math.abs(time - middle.time) < LONGEST_GAP));
    // Subtitles have a sync word here and there, but not in every other packet.
    return belongs && 2 * frames.length > stampsOf(own).length ? [{ number, frames }] : [];
  });
  // A stream that starts after the first one ends is its successor, not another track.
  const end = found.at(0)?.frames.at(-1)?.offset ?? 0;
  return found
    .filter(({ frames }) => frames[0].offset <= end)
    .sort((a, b) => a.number - b.number)
    .map(({ number, frames }) => [number, frames[0].coding]);
}

/** A program or transport stream. */
export async function mpegStream(file: Blob, container: string, demux: Demux): Promise<Stream> {
  const { packets: opening, number: shown, syntax } = await findVideo(file, demux);
  const first = stampsOf(opening).at(0)?.time ?? 0;
  const packetsIn = async (from: number, to: number): Promise<ReturnType<Demux>> => {
    const { packets, damage } = demux(await readRange(file, from, Math.min(to, from + LONGEST_READ)), from);
    return { packets: packets.map((pes) => ({ ...pes, time: unwrap(pes.time, first, CLOCK_PERIOD) })), damage };
  };

  // A stream that starts only after the first recording's pictures end belongs to the next recording.
  const earliest = opening.slice(0, opening.findLastIndex(({ stream }) => stream === shown) + 1);
  const videos = [...streamsOf(earliest, true).keys()];
  const picturesOf = (packets: readonly Pes[]): Pes[] => withSuccessors(streamsOf(packets, true), shown, videos).flat();
  const next = opening.findIndex(({ kind, stream }) => kind === 'video' && !videos.includes(stream));
  let sounds = findSounds(next < 0 ? opening : opening.slice(0, next), shown);
  // The sound may start late.
  const middle = Math.floor(file.size / 2);
  if (sounds.length === 0) sounds = findSounds((await packetsIn(middle, middle + SAMPLES[0])).packets, shown);
  const numbers = sounds.map(([number]) => number);

  return {
    container,
    file,
    video: syntax.coding,
    sounds: sounds.map(([, coding]) => coding),
    period: syntax.period,
    longestGap: LONGEST_GAP,
    sectionBytes: SECTION_BYTES,
    warnings: [],

    async mark(from, to) {
      for (const size of PEEKS) {
        // The middle one of three, in case one is damaged.
        const stamps = stampsOf(picturesOf((await packetsIn(from, Math.min(from + size, to))).packets)).slice(0, 3);
        const time = median(stamps.map((pes) => pes.time));
        const found = stamps.find((pes) => pes.time === time);
        if (found) return { offset: found.offset, time: found.time };
        if (from + size >= to) break;
      }
      return undefined;
    },

    async read(from, to) {
      const { packets, damage } = await packetsIn(from, to);
      const streams = streamsOf(packets, false);
      return {
        // The range ends somewhere within its last picture.
        video: timePictures(new Elementary(picturesOf(packets)), syntax).slice(0, to < file.size ? -1 : undefined),
        sounds: numbers.map((number, track) =>
          (track === 0 ? withSuccessors(streams, number, numbers) : [streams.get(number) ?? []]).flatMap(timeSound),
        ),
        damage,
      };
    },
  };
}
