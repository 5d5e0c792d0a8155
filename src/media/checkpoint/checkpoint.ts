import { digest } from '../../gpu/digest.ts';
import type { Packet } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { Setback } from '../setback.ts';
import { collectGarbage } from './garbage.ts';
import { digestOfSetup, divided, formatName, parseName } from './segment-name.ts';
import { packSegment, type Segment, SEGMENT_VERSION, unpackSegment } from './segment.ts';

/** A folder of segments, which outlives the page. */
export interface SegmentStore {
  list(): Promise<string[]>;
  /** Gives no bytes for a file that has gone. */
  read(name: string): Promise<Bytes>;
  /** The file appears whole or not at all, and not before all that was written to the export's sink is on the disk. */
  save(name: string, bytes: Bytes): Promise<void>;
  remove(name: string): Promise<void>;
}

/** The segments of one export that are done. */
export class Checkpoint {
  /** The digest of each segment's setup, by its first frame. */
  private readonly setups = new Map<number, string>();
  /** Those that an earlier attempt made. */
  private readonly inherited = new Set<number>();
  /** The setup that this browser's encoder gave last. */
  private current: string | undefined;
  /** The last segment is joined as soon as it is made, so a short export stores nothing. */
  private last: Segment | undefined;
  private readonly warningsByRun = new Map<number, readonly string[]>();

  private constructor(
    private readonly store: SegmentStore,
    private readonly key: string,
    private readonly length: number,
    readonly segmentLength: number,
  ) {}

  /** Removes the segments of any other export. `identity` is plain data that determines every picture. */
  static async open(
    store: SegmentStore,
    identity: unknown,
    length: number,
    segmentLength: number,
  ): Promise<Checkpoint> {
    const key = digest(SEGMENT_VERSION, identity, length, segmentLength);
    const checkpoint = new Checkpoint(store, key, length, segmentLength);
    for (const name of await store.list()) {
      const parsed = parseName(name);
      if (parsed?.key === key) checkpoint.setups.set(parsed.first, parsed.setup);
      else await store.remove(name);
    }
    for (const first of checkpoint.setups.keys()) checkpoint.inherited.add(first);
    return checkpoint;
  }

  /** What was found wrong with the capture while the joined segments were made. */
  get warnings(): string[] {
    return [...this.warningsByRun.values()].flat();
  }

  get framesDone(): number {
    return this.framesIn(this.firsts().filter((first) => this.has(first)));
  }

  get framesInherited(): number {
    return this.framesIn([...this.inherited]);
  }

  /** The first stretch that has no segments, or only ones that cannot share a track with this browser's. */
  gap(): readonly [from: number, to: number] | undefined {
    const firsts = this.firsts();
    const from = firsts.find((first) => !this.has(first));
    if (from === undefined) return undefined;
    return [from, firsts.find((first) => first > from && this.has(first)) ?? this.length];
  }

  async keep(segment: Segment): Promise<void> {
    const [{ n: first, setup }] = segment.packets;
    if (this.setups.has(first)) await this.forget(first);
    this.current = digestOfSetup(setup);
    if (this.endOf(first) === this.length) this.last = segment;
    else {
      await this.store.save(this.nameOf(first, this.current), packSegment(segment));
      collectGarbage();
    }
    this.setups.set(first, this.current);
  }

  /** Every frame's packet, with one segment in memory at a time. A damaged segment becomes a gap. */
  async *packets(): AsyncGenerator<Packet> {
    for (const first of this.firsts()) {
      const end = this.endOf(first);
      const segment = end === this.length ? this.last : unpackSegment(await this.store.read(this.nameOf(first)));
      if (segment?.packets[0].n !== first || segment.packets.length !== end - first) {
        await this.forget(first);
        throw new Setback('the saved part of the export keeps being damaged. Export to another disk.');
      }
      this.warningsByRun.set(segment.run, segment.warnings);
      yield* segment.packets;
      if (segment !== this.last) collectGarbage();
    }
  }

  private firsts(): number[] {
    return divided([0, this.length], this.segmentLength).map(([first]) => first);
  }

  private endOf(first: number): number {
    return Math.min(first + this.segmentLength, this.length);
  }

  private framesIn(firsts: readonly number[]): number {
    return firsts.reduce((sum, first) => sum + this.endOf(first) - first, 0);
  }

  private has(first: number): boolean {
    const setup = this.setups.get(first);
    return setup !== undefined && setup === (this.current ?? setup);
  }

  private nameOf(first: number, setup = this.setups.get(first) ?? ''): string {
    return formatName({ key: this.key, first, setup });
  }

  private async forget(first: number): Promise<void> {
    await this.store.remove(this.nameOf(first));
    this.setups.delete(first);
    this.inherited.delete(first);
  }
}
