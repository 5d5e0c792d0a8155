import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { mergeDamage } from '../damage.ts';
import type { Movie, Packet, Writer, Written } from '../movie.ts';
import { collectGarbage } from './garbage.ts';
import { digestOfSetup, divided, formatName, parseName, type SegmentName, type Span } from './segment-name.ts';
import { packSegment, type Segment, unpackSegment } from './segment.ts';
import { counted, encodeSegments, segmentLength, type Writing } from './write-movie.ts';

/** How an export falls into segments. */
export interface Division {
  readonly frames: number;
  readonly segmentLength: number;
  /** Frames a second. */
  readonly rate: number;
}

class DamagedSegment extends Refusal {
  constructor(readonly first: number) {
    super(`the segment at frame ${first} keeps being damaged. Export to another disk.`);
  }
}

/**
 * An export that several machines make in one store, in any order and with any encoders. Every segment stands alone
 * and appears whole, so it does no harm if two machines make the same one.
 */
export class Piecework {
  private readonly segmentLength: number;

  /** `key` names the export, and is the same on every machine. */
  constructor(
    private readonly movie: Movie,
    private readonly writer: Writer,
    private readonly key: string,
    private readonly writing: Omit<Writing, 'identity'>,
  ) {
    this.segmentLength = segmentLength(movie, writer);
  }

  division(): Division {
    const { length, format } = this.movie;
    return { frames: length, segmentLength: this.segmentLength, rate: valueOf(format.rate) };
  }

  /** Makes the segments of a span that the store lacks. */
  async make([from, to]: Span): Promise<void> {
    const { movie, writer, key, writing } = this;
    if (
      from % this.segmentLength !== 0 ||
      (to % this.segmentLength !== 0 && to !== movie.length) ||
      to > movie.length
    ) {
      throw new Refusal(`frames ${from}:${to} are not whole segments of this export.`);
    }
    const stored = await this.stored();
    const gaps: [number, number][] = [];
    for (const [first, end] of divided([from, to], this.segmentLength)) {
      if (stored.has(first)) continue;
      const last = gaps.at(-1);
      if (last?.[1] === first) last[1] = end;
      else gaps.push([first, end]);
    }
    for (const gap of gaps) {
      const pictures: Movie['pictures'] = (...span) => counted(movie.pictures(...span), writing, 'pictures', gap[0]);
      for await (const segment of encodeSegments({ ...movie, pictures }, writer, gap, writing.target)) {
        const [{ n: first, setup }] = segment.packets;
        await writing.target.save(formatName({ key, first, setup: digestOfSetup(setup) }), packSegment(segment));
        collectGarbage();
      }
    }
  }

  /** Writes the file. A segment that has been lost or damaged is made again. */
  async join(): Promise<Written> {
    const damaged = new Set<number>();
    for (;;) {
      await this.make([0, this.movie.length]);
      try {
        return await this.joinStored();
      } catch (error) {
        if (!(error instanceof DamagedSegment) || damaged.has(error.first)) throw error;
        damaged.add(error.first);
      }
    }
  }

  private async joinStored(): Promise<Written> {
    const { movie, writer, writing } = this;
    const stored = await this.stored();
    const read = (first: number): Promise<Segment> => this.read(first, stored.get(first));

    const setups = [];
    const samples = new Map([...stored.values()].map(({ setup, first }) => [setup, first]));
    if (samples.size > 1) for (const first of samples.values()) setups.push((await read(first)).packets[0].setup);
    const reconcile = setups.length > 1 ? writer.reconcile?.(setups, movie) : (packet: Packet) => packet;
    if (!reconcile) throw new Refusal("the machines' encoders differ in a way that this format cannot hold.");

    const warnings = new Set<string>();
    const spans = divided([0, movie.length], this.segmentLength);
    const packets = (async function* () {
      for (const [first] of spans) {
        const segment = await read(first);
        for (const warning of segment.warnings) warnings.add(warning);
        yield* segment.packets.map(reconcile);
        collectGarbage();
      }
    })();
    const { bytes, notes } = await writer.join(movie, counted(packets, writing, 'joining', 0), writing.target);
    return { bytes, notes: mergeDamage([...warnings, ...movie.capture.warnings, ...notes]) };
  }

  /** One segment for each first frame, however many were made. */
  private async stored(): Promise<Map<number, SegmentName>> {
    const names = (await this.writing.target.list()).sort().flatMap((name) => parseName(name) ?? []);
    return new Map(names.filter(({ key }) => key === this.key).map((name) => [name.first, name]));
  }

  private async read(first: number, name: SegmentName | undefined): Promise<Segment> {
    const { target } = this.writing;
    const segment = name && unpackSegment(await target.read(formatName(name)));
    const length = Math.min(this.segmentLength, this.movie.length - first);
    if (segment?.packets[0].n === first && segment.packets.length === length) return segment;
    if (name) await target.remove(formatName(name));
    throw new DamagedSegment(first);
  }
}
