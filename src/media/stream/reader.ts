import { checkRate } from '../../graph/format.ts';
import type { Picture } from '../../graph/picture.ts';
import { type Ratio, valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Capture, SoundBlock, SoundTrack } from '../capture.ts';
import { damageLog, noteLead } from '../damage.ts';
import { bufferedReader, firstWhere, type PacketReader, READ_AHEAD } from '../packets.ts';
import { Shelf } from '../shelf.ts';
import { chooseDecoder, decodeRun } from '../sound/decoder.ts';
import { soundDamageLog } from '../sound/packet-sound.ts';
import type { CodedVideo } from '../video/coded-video.ts';
import { chooseDecoding, framesOf, openPictures, videoDamageLog } from '../video/decoding.ts';
import { assignFrames, MOST_FRAMES, nominalRate, STILL_RATE, tooLong } from '../video/timing.ts';
import { readSection, type Section, survey } from './sections.ts';
import { type Packet, type SoundPacket, splitRuns, type Stream } from './stream.ts';

/** What is in and around a section, on the file's running clock. */
interface Contents {
  readonly video: CodedVideo;
  readonly sounds: readonly (readonly SoundPacket[])[];
  /** The times at which bytes are missing. */
  readonly damage: readonly number[];
  /** When the section ends by its own packets. */
  readonly end: number;
}

interface OpenSection extends Disposable, Pick<Contents, 'sounds'> {
  picture(n: number): Promise<Picture>;
}

/** Pictures are timed in microseconds, which keeps rounding errors from looking like jitter. */
const TICKS = 1e6;
/** The viewer, the thumbnails, the analysis and an export each read at a place of their own. */
const OPEN_SECTIONS = 4;
/** How many sections at either end may be without a picture. */
const MOST_BLANK = 8;
/** No packet of sound lasts more seconds. */
const LONGEST_PACKET = 1;
/** Moves the border between two sections' sound off the times that packets have. */
const NUDGE = 1e-7;

function readerOf({ file }: Stream, packets: readonly Packet[], window: number): PacketReader {
  const read = bufferedReader(file, window);
  return async (index) => packets[index].load(read);
}

async function readContents(stream: Stream, section: Section): Promise<Contents> {
  const { video, sounds, damage, timeAt } = await readSection(stream, section);
  const { mark, next, start } = section;
  const shift = start - timeAt(mark);
  const own = damage.filter((offset) => offset >= mark.offset && offset < (next?.offset ?? Infinity));
  return {
    video: framesOf(stream.video, {
      timescale: TICKS,
      times: video.map(({ time }) => Math.round((time + shift) * TICKS)),
      keys: video.map(({ key }) => key),
      reader: () => readerOf(stream, video, READ_AHEAD.video),
    }),
    sounds: sounds.map((packets) => packets.map((packet) => ({ ...packet, time: packet.time + shift }))),
    damage: own.map((place) => (video.findLast(({ offset }) => offset <= place)?.time ?? start - shift) + shift),
    end: next ? timeAt(next) + shift : Infinity,
  };
}

async function firstWithPictures(stream: Stream, sections: readonly Section[]): Promise<Contents> {
  for (const section of sections.slice(0, MOST_BLANK)) {
    const contents = await readContents(stream, section);
    if (contents.video.length > 0) return contents;
  }
  throw new Refusal('it has no picture that decoding can start at.');
}

function rateOf({ period }: Stream, ...samples: readonly CodedVideo[]): Ratio {
  const measured = nominalRate(Float64Array.from(samples.flatMap((video) => [...video.sortedTimes()])), TICKS);
  const stated = period ? nominalRate(Float64Array.of(0, Math.round(period * TICKS)), TICKS) : undefined;
  // A few timestamps in milliseconds cannot tell 29.97 from 30.
  const agree = stated && (!measured || Math.abs(valueOf(stated) / valueOf(measured) - 1) < 0.002);
  return agree ? stated : (measured ?? STILL_RATE);
}

export async function openStream(name: string, stream: Stream): Promise<Capture> {
  const { container, warnings } = stream;
  const sections = await survey(stream);
  const head = await firstWithPictures(stream, sections);
  const tail = sections.length > 1 ? await firstWithPictures(stream, sections.toReversed()) : head;
  const rate = rateOf(stream, head.video, tail.video);
  checkRate(rate);
  const origin = head.video.sortedTimes()[0] / TICKS;
  const framesIn = (video: CodedVideo): number[] =>
    assignFrames(Array.from(video.sortedTimes(), (time) => (time / TICKS - origin) * valueOf(rate)));
  const length = Math.max(framesIn(tail.video)[tail.video.length - 1] + 1, 1);
  if (!(length <= MOST_FRAMES)) throw tooLong();
  const decoding = await chooseDecoding(stream.video, head.video, 0, rate);
  noteLead(warnings, origin - (head.sounds.at(0)?.at(0)?.time ?? origin));

  const [noteVideo, noteSound] = [videoDamageLog(warnings), soundDamageLog(warnings)];
  const noteLoss = damageLog(
    warnings,
    (where) => `The file is damaged or cut short ${where}; what is left keeps its timing.`,
  );
  const noteOverrun = damageLog(
    warnings,
    (where) => `The recording's clock steps back ${where}; a few seconds are left out there.`,
  );
  for (const time of [...head.damage, ...tail.damage]) noteLoss(time - origin);

  const shelf = new Shelf<OpenSection>(OPEN_SECTIONS, async (index) => {
    const { video, sounds, damage, end } = await readContents(stream, sections[index]);
    for (const time of damage) noteLoss(time - origin);
    if (end > (sections.at(index + 1)?.start ?? Infinity) + 1 / valueOf(rate)) noteOverrun(end - origin);
    const frames = framesIn(video);
    const pictures = openPictures(decoding, video, (rank) => noteVideo(frames[rank] / valueOf(rate)));
    return {
      sounds,
      picture: (n) => pictures.picture(Math.max(firstWhere(frames.length, (rank) => frames[rank] > n) - 1, 0)),
      [Symbol.dispose]: () => pictures[Symbol.dispose](),
    };
  });
  const sectionAt = (time: number): number =>
    Math.max(firstWhere(sections.length, (at) => sections[at].start > origin + time) - 1, 0);
  const borderOf = (index: number): number => (index > 0 ? (sections.at(index)?.start ?? Infinity) + NUDGE : -Infinity);

  async function* blocks(track: number, from: number, to: number): AsyncGenerator<SoundBlock> {
    for (let index = sectionAt(from - LONGEST_PACKET); index <= sectionAt(to); index++) {
      const packets = await shelf.use(index, ({ sounds }) => sounds[track]);
      for (const run of splitRuns(packets, (packet, last) => packet.coding === last.coding)) {
        const after = (time: number): number => firstWhere(run.length, (at) => run[at].time > time);
        const first = Math.max(after(borderOf(index)), after(origin + from) - 1);
        const end = after(Math.min(borderOf(index + 1), origin + to));
        const decode = first < end ? await chooseDecoder(run[0].coding) : undefined;
        if (!decode) continue;
        for await (const { index: at, samples } of decodeRun(
          decode,
          readerOf(stream, run, READ_AHEAD.sound),
          first,
          end,
        )) {
          const time = run[at].time - origin - (samples?.early ?? 0);
          if (samples) yield { time, sampleRate: samples.sampleRate, planes: samples.planes };
          else noteSound(time);
        }
      }
    }
  }

  const soundTracks = stream.sounds.map(async (coding, track): Promise<SoundTrack> => {
    const { codec, sampleRate, channels } = coding;
    return {
      codec,
      sampleRate,
      channels,
      blocks: (await chooseDecoder(coding)) && ((from, to) => blocks(track, from, to)),
    };
  });
  return {
    name,
    container,
    codec: stream.video.codec,
    format: decoding.format,
    coding: decoding.coding,
    length,
    soundTracks: await Promise.all(soundTracks),
    warnings,
    async picture(n) {
      if (!(Number.isInteger(n) && n >= 0 && n < length))
        throw new RangeError(`There is no frame ${n} among ${length}.`);
      return shelf.use(sectionAt((n + 0.5) / valueOf(rate)), (section) => section.picture(n));
    },
    [Symbol.dispose]: () => shelf[Symbol.dispose](),
  };
}
