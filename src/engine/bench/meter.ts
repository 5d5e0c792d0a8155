import { Commands, type Dispatch } from '../../gpu/commands.ts';
import type { Kernel } from '../../gpu/kernel.ts';
import { type Plane, planeBytes } from '../../gpu/plane.ts';

export interface Entry {
  readonly kernel: Kernel;
  readonly dispatch: Dispatch;
  /** Those of its planes that were uploaded, such as a table of weights. */
  readonly contents: readonly (Float32Array | undefined)[];
  /** Each buffer that it binds, once: the caches are taken to serve a second read. */
  readonly bytes: number;
  milliseconds?: number;
}

export class Log {
  readonly entries: Entry[] = [];
  readBacks = 0;
  /** Uploaded and read back. */
  transferredBytes = 0;
}

/** WebGPU's most, and more than the dispatches of one submission need. */
const QUERIES = 4096;

const sumOf = (planes: Iterable<Plane>): number => [...planes].reduce((sum, plane) => sum + planeBytes(plane), 0);

/** Commands that can tell what they did, and how long each dispatch took. */
export class Meter extends Commands {
  /** The milliseconds so far in which the worker had nothing to do but wait, if it pulls one frame at a time. */
  waited = 0;
  private log: Log | undefined;
  private readonly uploaded = new WeakMap<GPUBuffer, Float32Array>();
  private readonly querySet = this.device.features.has('timestamp-query')
    ? this.device.createQuerySet({ type: 'timestamp', count: QUERIES })
    : undefined;
  private unsubmitted: Entry[] = [];
  private readonly timings: Promise<void>[] = [];

  static async open(adapter: GPUAdapter): Promise<Meter> {
    const requiredFeatures = (['timestamp-query'] as const).filter((feature) => adapter.features.has(feature));
    return new Meter(await adapter.requestDevice({ requiredFeatures }));
  }

  /** Each dispatch of the work gets a pass of its own, which slows it. */
  async logging(work: () => Promise<unknown>): Promise<Log> {
    const log = (this.log = new Log());
    await work().finally(() => (this.log = undefined));
    await Promise.all(this.timings.splice(0));
    return log;
  }

  override dispatch(kernel: Kernel, dispatch: Dispatch): void {
    super.dispatch(kernel, dispatch);
    const { planes } = dispatch;
    for (const { buffer } of planes.slice(kernel.inputs.length)) this.uploaded.delete(buffer);
    if (!this.log) return;
    const contents = planes.map(({ buffer }) => this.uploaded.get(buffer));
    const bytes = sumOf(new Map(planes.map((plane) => [plane.buffer, plane])).values());
    const entry = { kernel, dispatch, contents, bytes };
    this.log.entries.push(entry);
    this.unsubmitted.push(entry);
  }

  override upload(plane: Plane, data: GPUAllowSharedBufferSource): void {
    super.upload(plane, data);
    if (data instanceof Float32Array) this.uploaded.set(plane.buffer, data);
    else this.uploaded.delete(plane.buffer);
    if (this.log) this.log.transferredBytes += data.byteLength;
  }

  override read<T>(planes: readonly Plane[], copy: (bytes: Uint8Array<ArrayBuffer>[]) => T): Promise<T> {
    if (this.log) {
      this.log.readBacks++;
      this.log.transferredBytes += sumOf(planes);
    }
    let submitted = 0;
    const result = super.read(planes, (bytes) => {
      this.waited += performance.now() - submitted;
      return copy(bytes);
    });
    this.afterSubmit(() => (submitted = performance.now()));
    return result;
  }

  override async pace(share?: number): Promise<void> {
    const paced = super.pace(share);
    const started = performance.now();
    await paced;
    this.waited += performance.now() - started;
  }

  override submit(): void {
    const entries = this.unsubmitted;
    this.unsubmitted = [];
    if (this.querySet && entries.length > 0) this.timings.push(this.time(entries, this.querySet));
    super.submit();
  }

  protected override nextPass(): GPUComputePassEncoder {
    const { querySet } = this;
    if (!this.log || !querySet) return super.nextPass();
    const first = 2 * this.unsubmitted.length;
    const timestampWrites = { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
    return this.encoder().beginComputePass({ timestampWrites });
  }

  private async time(entries: readonly Entry[], querySet: GPUQuerySet): Promise<void> {
    const size = { width: 4 * entries.length, height: 1 };
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    const buffer = this.device.createBuffer({ size: planeBytes(size), usage });
    this.encoder().resolveQuerySet(querySet, 0, 2 * entries.length, buffer, 0);
    const stamps = await super.read([{ ...size, buffer }], ([bytes]) => new BigInt64Array(bytes.slice().buffer));
    buffer.destroy();
    entries.forEach((entry, index) => {
      entry.milliseconds = Math.max(Number(stamps[2 * index + 1] - stamps[2 * index]), 0) / 1e6;
    });
  }
}
