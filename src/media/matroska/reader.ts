// Matroska and WebM: RFC 9559.
import { Refusal } from '../../graph/refusal.ts';
import { type Bytes, concat } from '../bytes.ts';
import { CUT_SHORT } from '../damage.ts';
import { bufferedReader, firstWhere, LARGEST_PACKET, readRange } from '../packets.ts';
import { type Mark, median, type Stream, type VideoPacket } from '../stream/stream.ts';
import { type Block, clusterTicks, findCluster, listBlocks } from './clusters.ts';
import { Elements, LONGEST_HEADER, readHeader, readUnsigned } from './ebml.ts';
import { ID, TRACK_TYPE } from './ids.ts';
import { soundCoding, strippedBytes, videoCoding } from './tracks.ts';

/** What a file says before its clusters, or points to from there. */
interface Front {
  readonly elements: ReadonlyMap<number, Elements>;
  /** Where the segment's body starts and ends. */
  readonly start: number;
  readonly end: number;
}

const WANTED = new Set<number>([ID.EBML, ID.SeekHead, ID.Info, ID.Tracks, ID.Cues]);
const MOST_FRONT_ELEMENTS = 1000;
/** Recorders of screens store nothing while nothing moves. */
const LONGEST_GAP = 600;
const SECTION_BYTES = { predicted: 2 ** 23, lossless: 2 ** 25 };
const NANOSECOND = 1e-9;

export const isMatroska = (head: Bytes): boolean => readUnsigned(head.subarray(0, 4)) === ID.EBML;

async function readFront(file: Blob): Promise<Front> {
  const read = bufferedReader(file, 2 ** 16);
  const elements = new Map<number, Elements>();
  const visit = async (at: number): Promise<ReturnType<typeof readHeader>> => {
    const header = at < file.size ? readHeader(await read(at, LONGEST_HEADER)) : undefined;
    if (header && WANTED.has(header.id) && !elements.has(header.id) && header.size <= LARGEST_PACKET) {
      elements.set(header.id, new Elements(await read(at + header.length, header.size)));
    }
    return header;
  };
  let [start, end] = [0, Infinity];
  for (let at = 0, count = 0; count < MOST_FRONT_ELEMENTS; count++) {
    const header = await visit(at);
    if (!header || header.id === ID.Cluster) break;
    at += header.length;
    if (header.id === ID.Segment) [start, end] = [at, at + header.size];
    else at += header.size;
  }
  for (const seek of elements.get(ID.SeekHead)?.all(ID.Seek) ?? []) {
    if (!elements.has(seek.unsigned(ID.SeekID) ?? 0)) await visit(start + (seek.unsigned(ID.SeekPosition) ?? 0));
  }
  return { elements, start, end };
}

/** Where the cues say that clusters start, in order. */
function cuedClusters({ elements, start }: Front): number[] {
  const offsets = Array.from(
    elements.get(ID.Cues)?.all(ID.CuePoint) ?? [],
    (point) => start + (point.child(ID.CueTrackPositions).unsigned(ID.CueClusterPosition) ?? 0),
  );
  return offsets.sort((a, b) => a - b);
}

/** A track's packets. A lace has one timestamp, and its packets are spaced as most of the track's are. */
function packetsOf(entry: Elements, all: readonly Block[], tick: number): VideoPacket[] {
  const [number, prefix] = [entry.unsigned(ID.TrackNumber), strippedBytes(entry)];
  const blocks = all.filter(({ track }) => track === number);
  const steps = blocks.slice(1).map(({ ticks }, at) => (tick * (ticks - blocks[at].ticks)) / blocks[at].packets.length);
  const period = (entry.unsigned(ID.DefaultDuration) ?? 0) * NANOSECOND || (median(steps) ?? 0);
  const delay = (entry.unsigned(ID.CodecDelay) ?? 0) * NANOSECOND;
  return blocks.flatMap(({ cluster, ticks, key, packets }) =>
    packets.map(({ offset, size }, at): VideoPacket => ({
      offset: cluster,
      time: ticks * tick - delay + at * period,
      key,
      load: async (read) => (prefix?.length ? concat([prefix, await read(offset, size)]) : read(offset, size)),
    })),
  );
}

export async function matroskaStream(file: Blob): Promise<Stream> {
  const front = await readFront(file);
  const entries = [...(front.elements.get(ID.Tracks)?.all(ID.TrackEntry) ?? [])];
  if (entries.length === 0) throw new Refusal('its Matroska header is damaged or cut short.');
  const ofType = (type: number): Elements[] =>
    entries
      .filter((entry) => entry.unsigned(ID.TrackType) === type)
      .sort((a, b) => (b.unsigned(ID.FlagDefault) ?? 1) - (a.unsigned(ID.FlagDefault) ?? 1));
  const shown = ofType(TRACK_TYPE.video).at(0);
  if (!shown) throw new Refusal('it has no video track.');
  const sounds = ofType(TRACK_TYPE.sound).map((entry) => ({ entry, coding: soundCoding(entry) }));
  const numbers = new Set(entries.map((entry) => entry.unsigned(ID.TrackNumber) ?? 0));
  const tick = (front.elements.get(ID.Info)?.unsigned(ID.TimestampScale) ?? 1e6) * NANOSECOND;
  const cues = cuedClusters(front);

  const markAt = async (offset: number | undefined): Promise<Mark | undefined> => {
    if (offset === undefined) return undefined;
    const ticks = clusterTicks(await readRange(file, offset, offset + 4 * LONGEST_HEADER));
    return ticks === undefined ? undefined : { offset, time: ticks * tick };
  };
  // Cues only save searching. One that points at no cluster is passed over.
  const mark: Stream['mark'] = async (from, to) => {
    const cue = cues.at(firstWhere(cues.length, (at) => cues[at] >= from)) ?? to;
    return (from > 0 && cue < to ? await markAt(cue) : undefined) ?? markAt(await findCluster(file, from, to));
  };
  const read: Stream['read'] = async (from, to) => {
    const { blocks, damage } = await listBlocks(file, numbers, (await findCluster(file, from, to)) ?? to, to);
    return {
      video: packetsOf(shown, blocks, tick),
      sounds: sounds.map(({ entry, coding }) =>
        packetsOf(entry, blocks, tick).map((packet) => ({ ...packet, coding })),
      ),
      damage,
    };
  };

  const key = (await read(0, Math.min(SECTION_BYTES.predicted, file.size))).video.find((packet) => packet.key);
  const video = videoCoding(shown, (await key?.load(bufferedReader(file, 0))) ?? new Uint8Array());
  return {
    container: front.elements.get(ID.EBML)?.text(ID.DocType) === 'webm' ? 'webm' : 'mkv',
    file,
    video,
    sounds: sounds.map(({ coding }) => coding),
    period: (shown.unsigned(ID.DefaultDuration) ?? 0) * NANOSECOND,
    longestGap: LONGEST_GAP,
    sectionBytes: video.config ? SECTION_BYTES.predicted : SECTION_BYTES.lossless,
    warnings: front.end > file.size && front.end < Infinity ? [CUT_SHORT] : [],
    mark,
    read,
  };
}
