import { type Plane, planeBytes, type Size } from '../gpu/plane.ts';
import type { BufferPool } from '../gpu/pool.ts';

/** A `lasting` result stays until the budget needs its room. A `passing` one also goes once the stream has moved on. */
export type Retention = 'lasting' | 'passing';

/** How many ticks a passing result outlives its last use: enough for a filter that reads every fifth frame. */
const PASSING_TICKS = 6;
/** A decoded picture is small and costs a seek to get back, and a chain may need its chroma long after its luma. */
const LOADED_TICKS = 24;

/** The budget serves pictures up to square-pixel PAL. It grows with larger ones, up to those of HD. */
const STANDARD_SAMPLES = 768 * 576;
const MOST_SAMPLES = 1920 * 1088;

interface Entry {
  readonly planes: readonly Plane[];
  readonly expires: number;
}

/** All plane memory: a pool of idle buffers and a cache of results, under one budget. */
export class FrameStore {
  /** The least recently used come first. Results in use are checked out, and so cannot be evicted. */
  private readonly entries = new Map<string, Entry>();
  private readonly loaded = new WeakSet<readonly Plane[]>();
  private clock = 0;
  private largest = STANDARD_SAMPLES;

  constructor(
    private readonly pool: BufferPool,
    private readonly standardBudget: number,
  ) {}

  get bytes(): number {
    return this.pool.bytes;
  }

  has(id: string): boolean {
    return this.entries.has(id);
  }

  /** Marks a result as one that came from outside the graph. */
  markLoaded(planes: readonly Plane[]): void {
    this.loaded.add(planes);
  }

  checkOut(id: string): readonly Plane[] {
    const planes = this.entries.get(id)?.planes ?? [];
    this.entries.delete(id);
    return planes;
  }

  checkIn(id: string, planes: readonly Plane[], retention: Retention): void {
    const ticks = this.loaded.has(planes) ? LOADED_TICKS : PASSING_TICKS;
    this.entries.set(id, { planes, expires: retention === 'passing' ? this.clock + ticks : Infinity });
  }

  /** The budget is passed only when the planes in use need more than all of it. */
  allocate(size: Size): Plane {
    const bytes = planeBytes(size);
    this.largest = Math.max(this.largest, Math.min(size.width * size.height, MOST_SAMPLES));
    const budget = (this.standardBudget * this.largest) / STANDARD_SAMPLES;
    const hasRoom = (): boolean => {
      if (this.pool.hasIdle(bytes)) return true;
      this.pool.shrinkTo(budget - bytes);
      return this.pool.bytes + bytes <= budget;
    };
    for (const id of this.entries.keys()) {
      if (hasRoom()) break;
      this.free(this.checkOut(id));
    }
    hasRoom();
    return { width: size.width, height: size.height, buffer: this.pool.take(bytes) };
  }

  free(planes: readonly Plane[]): void {
    for (const { buffer } of planes) this.pool.give(buffer);
  }

  /** Gives back all memory that is not in use. */
  clear(): void {
    for (const id of this.entries.keys()) this.free(this.checkOut(id));
    this.pool.shrinkTo(0);
    this.largest = STANDARD_SAMPLES;
  }

  /** Marks that a stream has moved on by a frame. */
  tick(): void {
    this.clock++;
    for (const [id, { expires }] of this.entries) if (expires < this.clock) this.free(this.checkOut(id));
  }
}
