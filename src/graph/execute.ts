import type { Commands } from '../gpu/commands.ts';
import { describeAdapter } from '../gpu/device.ts';
import type { Plane } from '../gpu/plane.ts';
import type { Tap } from './node.ts';
import { type Plan, taskId } from './plan.ts';
import type { FrameStore, Retention } from './store.ts';

/** An emulator takes tenths of a second over a whole piece, and what it has been given cannot be stopped. */
const STOPPABLE_SHARE = 1 / 16;

/** The planes that one plan has in use. Each goes back to the store after its last reader, or on disposal. */
export class Execution implements Disposable {
  private readonly live = new Map<string, readonly Plane[]>();

  constructor(
    private readonly plan: Plan,
    private readonly store: FrameStore,
    private readonly retention: Retention,
  ) {
    for (const id of plan.cached) this.live.set(id, store.checkOut(id));
  }

  async record(commands: Commands, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const { steps } = this.plan;
    const adapter = describeAdapter({ info: commands.device.adapterInfo });
    await Promise.all(steps.flatMap(({ node }) => ('needs' in node && node.prepare ? [node.prepare(adapter)] : [])));
    const loaded = await Promise.all(steps.flatMap(({ node, frame }) => ('load' in node ? [node.load(frame)] : [])));
    for (const [index, { id, node, frame, inputs, lastUses }] of steps.entries()) {
      signal?.throwIfAborted();
      const outputs = node.outputs.map((size) => this.store.allocate(size));
      try {
        if ('load' in node) outputs.forEach((plane, output) => commands.upload(plane, loaded[index][output]));
        else await node.record(commands, frame, this.planes(inputs), outputs, signal);
      } catch (error) {
        this.store.free(outputs);
        throw error;
      }
      if ('load' in node) this.store.markLoaded(outputs);
      this.live.set(id, outputs);
      for (const used of lastUses) this.release(used);
      await commands.pace(signal && adapter.emulated ? STOPPABLE_SHARE : 1);
    }
  }

  planes(taps: readonly Tap[]): Plane[] {
    return taps.map((tap) => this.held(taskId(tap))[tap.output]);
  }

  [Symbol.dispose](): void {
    for (const id of this.live.keys()) this.release(id);
  }

  private held(id: string): readonly Plane[] {
    const planes = this.live.get(id);
    if (!planes) throw new Error(`the plan reads ${id} outside its lifetime`);
    return planes;
  }

  private release(id: string): void {
    if (this.plan.keep.has(id)) this.store.checkIn(id, this.held(id), this.retention);
    else this.store.free(this.held(id));
    this.live.delete(id);
  }
}
