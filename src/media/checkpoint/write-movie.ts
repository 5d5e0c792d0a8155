import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { mergeDamage } from '../damage.ts';
import type { Movie, Packet, Sink, Writer, Written } from '../movie.ts';
import { Setback } from '../setback.ts';
import { Checkpoint, type SegmentStore } from './checkpoint.ts';
import type { Segment } from './segment.ts';

const LONGEST_SEGMENT_SECONDS = 10;
/** A segment is held in memory. */
const LARGEST_SEGMENT_BYTES = 2 ** 25;
const ATTEMPTS = 3;

export type Stage = 'pictures' | 'joining';

/** Where an export's file and its segments go. */
export type Target = Sink & SegmentStore;

export interface Writing {
  readonly target: Target;
  /** Plain data that determines every picture. Segments that were made under another identity are not used. */
  readonly identity: unknown;
  /** Called for each frame, with the number that the stage has done. It may throw to stop the export. */
  onFrame(stage: Stage, done: number): void;
}

export interface Outcome extends Written {
  /** Frames that an earlier attempt had left in the store. */
  readonly resumed: number;
}

/** A whole number of key intervals. */
export function segmentLength(movie: Movie, writer: Writer): number {
  const interval = writer.keyInterval(movie);
  const frames = Math.min(
    LONGEST_SEGMENT_SECONDS * valueOf(movie.format.rate),
    LARGEST_SEGMENT_BYTES / writer.packetBytes(movie),
  );
  return interval * Math.max(Math.floor(frames / interval), 1);
}

/** One encoder makes all of a stretch's segments, so its rate control has no seams. */
export async function* encodeSegments(
  movie: Movie,
  writer: Writer,
  [from, to]: readonly [number, number],
  sink: Sink,
): AsyncGenerator<Segment> {
  const length = segmentLength(movie, writer);
  let [first, packets]: [number, Packet[]] = [from, []];
  for await (const packet of writer.encode(movie, from, to, sink)) {
    const end = Math.min(first + length, to);
    if (packets.length === 0 ? packet.n !== first || !packet.key : packet.n >= end) {
      throw new Refusal("the browser's encoder drops frames, or ignores requests for key frames. Try another codec.");
    }
    if (packets.push(packet) < end - first) continue;
    yield { packets, run: from, warnings: [...movie.capture.warnings] };
    [first, packets] = [end, []];
  }
}

/** Tells of each item as it passes, counting on from `done`. */
export async function* counted<Item>(
  items: AsyncIterable<Item>,
  writing: Pick<Writing, 'onFrame'>,
  stage: Stage,
  done: number,
): AsyncGenerator<Item> {
  for await (const item of items) {
    writing.onFrame(stage, ++done);
    yield item;
  }
}

/** Encodes whatever the store lacks, a segment at a time, and joins the segments into the file. */
export async function writeMovie(movie: Movie, writer: Writer, writing: Writing): Promise<Outcome> {
  const { target, identity } = writing;
  const checkpoint = await Checkpoint.open(target, identity, movie.length, segmentLength(movie, writer));

  async function fill(gap: readonly [number, number]): Promise<void> {
    const done = checkpoint.framesDone;
    const pictures: Movie['pictures'] = (from, to) => counted(movie.pictures(from, to), writing, 'pictures', done);
    for await (const segment of encodeSegments({ ...movie, pictures }, writer, gap, target)) {
      await checkpoint.keep(segment);
    }
  }

  async function join(): Promise<Outcome> {
    const { bytes, notes } = await writer.join(movie, counted(checkpoint.packets(), writing, 'joining', 0), target);
    return {
      bytes,
      resumed: checkpoint.framesInherited,
      notes: mergeDamage([...checkpoint.warnings, ...movie.capture.warnings, ...notes]),
    };
  }

  // Attempts are counted where they start, so a long tape can meet any number of setbacks.
  const attempts = new Map<number, number>();
  let setback: Refusal | undefined;
  for (;;) {
    const gap = checkpoint.gap();
    if (gap) {
      const attempt = (attempts.get(gap[0]) ?? 0) + 1;
      attempts.set(gap[0], attempt);
      if (attempt > ATTEMPTS) {
        throw setback ?? new Refusal("the browser's encoder keeps changing its settings. Try another codec.");
      }
    }
    try {
      if (!gap) return await join();
      await fill(gap);
    } catch (error) {
      if (!(error instanceof Setback)) throw error;
      setback = error;
    }
  }
}
