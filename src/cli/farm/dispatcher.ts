import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../../engine/export.ts';
import { Refusal } from '../../graph/refusal.ts';
import { tell } from '../tell.ts';
import { ATTEMPTS, type Farm, type QueuedTask } from './farm.ts';
import type { SharedFolder } from './shared-folder.ts';
import { idOf, progressSchema, type Task, titleOf } from './task.ts';

/** The pause between looks grows with the wait, and so adds about a fiftieth to it at most. */
const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS, PAUSE_SHARE] = [100, 5000, 1 / 50];
const LONELY_MS = 5000;

export function causeOf({ failedReason }: QueuedTask): string {
  return failedReason.startsWith('job stalled') ? `${ATTEMPTS} workers died or fell silent over it.` : failedReason;
}

/**
 * Keeps the queue in step with the storage: whatever a folder lacks and Redis does not hold is added. That one rule
 * covers a first run, a rerun, and a Redis that has come back empty or out of date.
 */
export class Dispatcher {
  readonly #outstanding = new Set<string>();
  #hasMentionedNoWorkers = false;
  #isWithdrawn = false;

  constructor(private readonly farm: Farm) {}

  /** Resolves when the folder has the results of all the tasks, and rejects when one has failed for good. */
  async seeTo(tasks: readonly Task[], folder: SharedFolder): Promise<void> {
    const started = performance.now();
    const ids = tasks.map(idOf);
    for (const id of ids) this.#outstanding.add(id);
    try {
      for (let isFirst = true; ; isFirst = false) {
        const missing = await folder.unfinished(tasks);
        if (missing.length === 0) return;
        await this.farm.asking(this.#enqueue(missing, isFirst));
        const waited = performance.now() - started;
        if (waited > LONELY_MS) await this.#mentionNoWorkers();
        await sleep(Math.min(Math.max(waited * PAUSE_SHARE, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS));
      }
    } finally {
      await this.#remove(ids);
    }
  }

  async progressOf(task: Task): Promise<Progress | undefined> {
    return progressSchema.safeParse((await this.farm.queue.getJob(idOf(task)))?.progress).data;
  }

  /** Takes back all tasks that no worker has started, and adds no more. */
  withdraw(): Promise<void> {
    this.#isWithdrawn = true;
    return this.#remove([...this.#outstanding]);
  }

  async #enqueue(tasks: readonly Task[], isFirst: boolean): Promise<void> {
    const { queue } = this.farm;
    const known = await Promise.all(tasks.map((task) => queue.getJob(idOf(task))));
    const absent = [];
    for (const [index, task] of tasks.entries()) {
      const queued = known[index];
      // A task that succeeds leaves the queue, so one that has finished there has failed.
      if (queued && !queued.finishedOn) continue;
      if (queued && !isFirst) {
        this.#outstanding.delete(idOf(task));
        const often = queued.attemptsMade === ATTEMPTS ? ` ${ATTEMPTS} times` : '';
        throw new Refusal(`${titleOf(task)} failed${often}: ${causeOf(queued)}`);
      }
      // An earlier run's failure is not this one's.
      await queued?.remove();
      absent.push({ name: task.kind, data: task, opts: { jobId: idOf(task) } });
    }
    if (absent.length > 0 && !this.#isWithdrawn) await queue.addBulk(absent);
  }

  /** BullMQ leaves a task that a worker holds. */
  async #remove(ids: readonly string[]): Promise<void> {
    const ours = ids.filter((id) => this.#outstanding.delete(id));
    await this.farm.atParting(Promise.all(ours.map((id) => this.farm.queue.remove(id))));
  }

  async #mentionNoWorkers(): Promise<void> {
    const isLonely = (await this.farm.asking(this.farm.workers())).length === 0;
    if (isLonely && !this.#hasMentionedNoWorkers) tell('No worker is connected. Start one with "retrace farm work".');
    this.#hasMentionedNoWorkers = isLonely;
  }
}
