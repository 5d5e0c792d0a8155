import { pictureBytes } from '../../graph/picture.ts';
import { valueOf } from '../../graph/ratio.ts';
import { concatenated } from '../concatenated.ts';
import type { Movie, Packet, Sink, Writer, Written } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { chooseSound } from '../sound/chosen-sound.ts';
import { encodeFlac, type FlacPacket, flacShape } from '../sound/flac.ts';
import { chaptersOf } from './chapters.ts';
import { element, float, ID, opening, unsigned } from './elements.ts';
import { encodeFfv1 } from './ffv1.ts';
import { SOUND, soundEntry, VIDEO, videoEntry } from './track-entries.ts';

const TICKS_PER_SECOND = 1000;
const KEY_FRAME = 0x80;
/** For sizes and positions that are filled in at the end. */
const WIDEST = 8;
/** Of a raw picture's bits, about what FFV1 keeps of a noisy tape. */
const KEPT_SHARE = 0.6;

const EBML = element('EBML', [
  element('DocType', 'matroska'),
  element('DocTypeVersion', 4),
  element('DocTypeReadVersion', 2),
]);
/** Positions count from the start of the Segment's body. */
const ORIGIN = EBML.length + opening('Segment', 0, WIDEST).length;

const ticks = (seconds: number): number => Math.round(seconds * TICKS_PER_SECOND);

/** All that comes before the first cluster. Its length does not depend on the two positions. */
function head(movie: Movie, tracks: Bytes[], cues: number, end: number): Bytes {
  const seconds = movie.length / valueOf(movie.format.rate);
  const seek = [element('SeekID', ID.Cues), element('SeekPosition', [unsigned(cues, WIDEST)])];
  return concatenated([
    EBML,
    opening('Segment', end, WIDEST),
    element('SeekHead', [element('Seek', seek)]),
    element('Info', [
      element('TimestampScale', 1e9 / TICKS_PER_SECOND),
      element('Duration', [float(seconds * TICKS_PER_SECOND)]),
      element('MuxingApp', 'Retrace'),
      element('WritingApp', 'Retrace'),
    ]),
    element('Tracks', tracks),
    ...chaptersOf(movie),
  ]);
}

/** A cluster of one block, up to the block's data. A lossless frame is so large that the overhead is of no account. */
function clusterStart(track: number, time: number, { length }: Uint8Array): Bytes {
  const header = Uint8Array.of(0x80 | track, 0, 0, KEY_FRAME);
  const start = concatenated([
    element('Timestamp', ticks(time)),
    opening('SimpleBlock', header.length + length),
    header,
  ]);
  return concatenated([opening('Cluster', start.length + length), start]);
}

function cuePoint(time: number, position: number): Bytes {
  const place = [element('CueTrack', VIDEO), element('CueClusterPosition', position)];
  return element('CuePoint', [element('CueTime', ticks(time)), element('CueTrackPositions', place)]);
}

async function join(movie: Movie, packets: AsyncIterable<Packet>, sink: Sink): Promise<Written> {
  const rate = valueOf(movie.format.rate);
  const notes: string[] = [];
  const chosen = await chooseSound(movie, notes);
  const flac = chosen && encodeFlac(chosen);
  const nextSound = async (): Promise<FlacPacket | undefined> => (await flac?.next())?.value ?? undefined;

  let bytes = 0;
  async function append(part: Bytes): Promise<void> {
    const position = bytes;
    bytes += part.length;
    await sink.write(part, position);
  }

  let sound: FlacPacket | undefined;
  async function addSoundUntil(time: number): Promise<void> {
    for (; sound && sound.time < time; sound = await nextSound()) {
      await append(concatenated([clusterStart(SOUND, sound.time, sound.data), sound.data]));
    }
  }

  const [tracks, cuePoints]: Bytes[][] = [[], []];
  try {
    sound = await nextSound();
    if (chosen && sound?.header) tracks.push(soundEntry(flacShape(chosen), sound.header));
    for await (const { n, data, setup } of packets) {
      if (n === 0) {
        tracks.unshift(videoEntry(movie, setup));
        await append(head(movie, tracks, 0, 0));
      }
      await addSoundUntil(n / rate);
      if (n % Math.ceil(rate) === 0) cuePoints.push(cuePoint(n / rate, bytes - ORIGIN));
      await append(concatenated([clusterStart(VIDEO, n / rate, data), data]));
    }
    await addSoundUntil(Infinity);
  } finally {
    await flac?.return();
  }
  const cues = bytes - ORIGIN;
  await append(element('Cues', cuePoints));
  await sink.write(head(movie, tracks, cues, bytes - ORIGIN), 0);
  return { bytes, notes };
}

/** FFV1 and FLAC, both lossless. */
export const matroskaWriter: Writer = {
  keyInterval: () => 1,
  packetBytes: ({ format, coding }) => (KEPT_SHARE * pictureBytes(format, { ...coding, depth: 8 }) * coding.depth) / 8,
  encode: encodeFfv1,
  join,
};
