import type { Footage } from '../../graph/footage.ts';
import { streamPictures } from '../../graph/stream.ts';
import { frameOf } from '../plane.ts';
import { Column, type Columns, type Measure } from './measure.ts';
import { packRecord, unpackRecord } from './record.ts';

/** Keeps one tape's records between visits. It may fail, lose them or give wrong ones. */
export interface SurveyCache {
  /** Tells this tape from all others. */
  readonly identity: string;
  get(name: string): Promise<Uint8Array | undefined>;
  put(name: string, record: Uint8Array<ArrayBuffer>): Promise<void>;
}

export interface SurveyRun {
  readonly cache?: SurveyCache;
  readonly signal?: AbortSignal;
  /** Told how many frames are done, and awaited before the next is read. */
  readonly onFrame?: (done: number) => void | Promise<void>;
}

/** The frames in a record, and so the most that an interruption loses. */
export const CHUNK = 512;

/** A measure at work. */
class Gauge {
  readonly column: Column;
  /** The rows before this one are filled. */
  done = 0;
  private sketches: unknown[] = [];
  private next = 0;

  constructor(
    readonly measure: Measure,
    length: number,
  ) {
    this.column = new Column(length, measure.width);
  }

  /** Gets ready for the rows from `first` on, and gives the first frame that it must be shown. */
  seek(first: number): number {
    if (this.next !== first) [this.sketches, this.next] = [[], Math.max(0, first - this.measure.reach)];
    return this.next;
  }

  async show(frame: Parameters<Measure['sketch']>[0], n: number, isWanted: boolean): Promise<void> {
    if (n !== this.next) return;
    const { measure, column } = this;
    this.sketches = [await measure.sketch(frame), ...this.sketches.slice(0, measure.reach)];
    if (isWanted) column.rows(n, n + 1).set(await measure.read(this.sketches, n));
    this.next++;
  }
}

/** One pass over a whole tape, which decodes each frame once for all measures and keeps only their rows. */
export class Survey<Name extends string> {
  private readonly gauges: Map<string, Gauge>;

  constructor(
    private readonly footage: Footage,
    measures: Readonly<Record<Name, Measure>>,
  ) {
    const named = Object.entries<Measure>(measures);
    this.gauges = new Map(named.map(([name, measure]) => [name, new Gauge(measure, footage.length)]));
  }

  /** Adds a measure, or replaces the one of that name, for the next run. Its column is full when that run ends. */
  include(name: string, measure: Measure): Column {
    const known = this.gauges.get(name);
    const gauge = known?.measure.key === measure.key ? known : new Gauge(measure, this.footage.length);
    this.gauges.set(name, gauge);
    return gauge.column;
  }

  exclude(name: string): void {
    this.gauges.delete(name);
  }

  /** Goes on from where the last run stopped. Runs must not overlap. */
  async run(run: SurveyRun = {}): Promise<Columns<Name>> {
    const { length } = this.footage;
    for (let first = 0; first < length; first += CHUNK) {
      const end = Math.min(first + CHUNK, length);
      const behind = [...this.gauges.values()].filter(({ done }) => done < end);
      if (behind.length > 0) await this.fill(behind, first, end, run);
      for (const gauge of behind) gauge.done = end;
    }
    return Object.fromEntries([...this.gauges].map(([name, { column }]) => [name, column])) as Columns<Name>;
  }

  private async fill(
    gauges: Gauge[],
    first: number,
    end: number,
    { cache, signal, onFrame }: SurveyRun,
  ): Promise<void> {
    const { footage } = this;
    const nameOf = ({ measure }: Gauge): string => `${cache?.identity}/${measure.key}/${first}`;
    const missing: Gauge[] = [];
    for (const gauge of gauges) {
      const record = await cache?.get(nameOf(gauge)).catch(() => undefined);
      if (!record || !unpackRecord(nameOf(gauge), record, gauge.column.rows(first, end))) missing.push(gauge);
    }
    signal?.throwIfAborted();
    if (missing.length === 0) return onFrame?.(end);

    let n = Math.min(...missing.map((gauge) => gauge.seek(first)));
    for await (const picture of streamPictures(footage, n, end)) {
      const frame = frameOf(picture, footage);
      for (const gauge of missing) await gauge.show(frame, n, n >= first);
      if (++n > first) await onFrame?.(n);
      signal?.throwIfAborted();
    }
    for (const gauge of missing) {
      await cache?.put(nameOf(gauge), packRecord(nameOf(gauge), gauge.column.rows(first, end))).catch(() => undefined);
    }
  }
}
