import { Commands } from '../gpu/commands.ts';
import { type Adapter, describeAdapter, findAdapter, GpuFailure, watchForErrors } from '../gpu/device.ts';
import type { Plane } from '../gpu/plane.ts';
import { BufferPool } from '../gpu/pool.ts';
import type { Channel } from './channel.ts';
import { Execution } from './execute.ts';
import type { Tap } from './node.ts';
import { plan } from './plan.ts';
import { Refusal } from './refusal.ts';
import { FrameStore, type Retention } from './store.ts';

export interface PullOptions {
  /** `passing` suits a stream that will not come back, such as an export. */
  readonly retention?: Retention;
  /** Channels to keep on the way, such as the input of the step being edited. */
  readonly pinned?: readonly Channel[];
  /** Stops the pull between two steps, and makes it reject. What it has made so far may stay in the cache. */
  readonly signal?: AbortSignal;
}

/** Records commands that read the planes. Those are submitted once it returns, so it must record before any `await`. */
export type Use<T> = (planes: readonly Plane[], commands: Commands) => T | Promise<T>;

type OpenCommands = (adapter: GPUAdapter) => Promise<Commands>;

export const DEFAULT_BUDGET = 384 * 2 ** 20;
const ATTEMPTS = 3;

/** A device and all that lives on it. */
class Workspace {
  readonly device: GPUDevice;
  readonly store: FrameStore;
  /** Why the device is of no more use. */
  failure: unknown;

  constructor(
    readonly adapter: Adapter,
    readonly commands: Commands,
    budget: number,
  ) {
    const { device } = commands;
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const pool = new BufferPool(
      (size) => device.createBuffer({ size, usage }),
      (buffer) => commands.afterSubmit(() => buffer.destroy()),
    );
    this.device = device;
    this.store = new FrameStore(pool, budget);
    void device.lost.then(() => (this.failure ??= new GpuFailure('lost')));
  }

  static async open(budget: number, openCommands: OpenCommands): Promise<Workspace> {
    const adapter = await findAdapter();
    if (!adapter) throw new Refusal('This browser offers no WebGPU adapter. Use a current Chrome or Edge.');
    return new Workspace(describeAdapter(adapter), await openCommands(adapter), budget);
  }
}

/** Owns the GPU, and computes planes on request. After a lost device or a lack of memory it starts again on a new one. */
export class Renderer implements Disposable {
  private workspace: Workspace | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private budget = DEFAULT_BUDGET,
    private readonly openCommands: OpenCommands = async (adapter) => new Commands(await adapter.requestDevice()),
  ) {}

  /** The GPU memory that planes take up. */
  get bytes(): number {
    return this.workspace?.store.bytes ?? 0;
  }

  adapter(): Promise<Adapter> {
    return this.inTurn((workspace) => Promise.resolve(workspace.adapter));
  }

  /** Pulls record one at a time, in the order of the calls, but each can run on the device while the next records. */
  async pull<T>(taps: readonly Tap[], use: Use<T>, options: PullOptions = {}): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        const { outcome } = await this.inTurn((workspace) => this.record(workspace, taps, use, options));
        return await outcome;
      } catch (error) {
        if (!(error instanceof GpuFailure)) throw error;
        if (attempt === ATTEMPTS) {
          throw new Refusal(
            `${error.message} ${ATTEMPTS} times. Close other programs that use it, or use fewer steps.`,
          );
        }
      }
    }
  }

  /** Empties the cache and frees its memory, once the pulls before it have been recorded. */
  clear(): void {
    this.turn = this.turn.then(() => {
      this.workspace?.store.clear();
      this.workspace?.commands.clear();
    });
  }

  [Symbol.dispose](): void {
    this.workspace?.device.destroy();
  }

  private inTurn<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
    const result = this.turn.then(async () => {
      const failure = this.workspace?.failure;
      if (failure) {
        if (failure instanceof GpuFailure && failure.reason === 'out-of-memory') this.budget /= 2;
        this.workspace?.device.destroy();
        this.workspace = undefined;
      }
      return work((this.workspace ??= await Workspace.open(this.budget, this.openCommands)));
    });
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Resolves when the work is submitted. The outcome follows when the device has accepted it and `use` is done. */
  private async record<T>(
    workspace: Workspace,
    taps: readonly Tap[],
    use: Use<T>,
    { retention = 'lasting', pinned = [], signal }: PullOptions,
  ): Promise<{ outcome: Promise<T> }> {
    const { device, commands, store } = workspace;
    const keys = pinned.map((channel) => channel.at(taps[0].frame).node.key);
    const planned = plan(taps, (id) => store.has(id), keys);

    const stopWatching = watchForErrors(device);
    using execution = new Execution(planned, store, retention);
    // Only now, with its cached results checked out, can none of them expire under the plan.
    if (retention === 'passing' && planned.steps.length > 0) store.tick();
    const recorded = execution.record(commands, signal).then(() => ({ result: use(execution.planes(taps), commands) }));
    const used = recorded.then(({ result }) => result);
    const settled = Promise.allSettled([used]);
    await Promise.allSettled([recorded]);
    commands.submit();

    const conclude = async (): Promise<T> => {
      try {
        await stopWatching();
        const [result] = await settled;
        if (result.status === 'rejected' && result.reason instanceof GpuFailure) throw result.reason;
      } catch (error) {
        workspace.failure ??= error;
      }
      // After any error on the device, its cache may hold planes that were never computed.
      if (workspace.failure) throw workspace.failure as Error;
      return used;
    };
    return { outcome: conclude() };
  }
}
