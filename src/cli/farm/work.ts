import { hostname } from 'node:os';
import { DelayedError, UnrecoverableError, Worker } from 'bullmq';
import { z } from 'zod';
import { version } from '../../../package.json';
import type { Audience } from '../audience.ts';
import { explain } from '../explain.ts';
import { Headless } from '../headless.ts';
import { interruption } from '../interruption.ts';
import { polling } from '../progress.ts';
import { tell } from '../tell.ts';
import { accept, type Assignment } from './assignment.ts';
import { Bench } from './bench.ts';
import { ATTEMPTS, type Farm, QUEUE, type QueuedTask } from './farm.ts';
import type { Roots } from './roots.ts';
import { titleOf } from './task.ts';

const PROGRESS_MS = 2000;
/** Redis allows only printable ASCII in a client's name, and no space. */
const NAME = `${hostname().replace(/[^\w.-]/g, '_')}/${process.pid}`;

const refusals = z.looseObject({ refused_by: z.array(z.string()).catch([]) }).catch({ refused_by: [] });

/** Takes tasks from the queue, one at a time, until it is stopped. */
export class FarmWorker {
  readonly #worker: Worker<unknown>;
  #hasLeft = false;
  #current: QueuedTask | undefined;
  #process: (queued: QueuedTask) => Promise<void> = () => Promise.resolve();

  /** A task goes to another worker once this one has been silent for `stallMs`. */
  constructor(
    private readonly farm: Farm,
    private readonly roots: Roots,
    private readonly stallMs: number,
  ) {
    this.#worker = new Worker(QUEUE, (queued: QueuedTask) => this.#process(queued), {
      connection: farm.redis,
      name: NAME,
      autorun: false,
      lockDuration: stallMs,
      // It takes two checks to find a task stalled: one marks it, and the next sees that its lock has lapsed.
      stalledInterval: Math.ceil(stallMs / 2),
      maxStalledCount: ATTEMPTS - 1,
      runRetryDelay: 1000,
    });
    this.#worker.on('error', (error) => {
      // The connection tells of its own loss. A lost lock means only that a task may be done twice.
      if (error.name === 'ReplyError') tell(`Redis says: ${farm.address.withoutPassword(error.message)}`);
    });
  }

  async run(): Promise<void> {
    const audience: Audience = {
      tell,
      follow: (read, _, work) =>
        polling(read, PROGRESS_MS, (progress) => this.#current?.updateProgress({ ...progress }), work),
    };
    const stopped = interruption().finally(() => this.#leave());
    await Headless.run((headless) => this.#serve(headless).finally(() => this.#leave()), { stopped, audience });
  }

  async #serve(headless: Headless): Promise<void> {
    await headless.page();
    await headless.mentionEmulation();
    const bench = new Bench(headless);
    await new Promise((resolve, reject) => {
      this.#process = async (queued) => {
        this.#current = queued;
        try {
          // A worker whose browser no longer starts must stop, or it would fail every task of the farm.
          await new Promise((started) => void headless.page().then(started, reject));
          await this.#do(
            bench,
            await accept(queued.data, this.roots).catch((error: unknown) => this.#refuse(queued, error)),
          );
        } finally {
          this.#current = undefined;
        }
      };
      tell(
        `Worker ${NAME} (Retrace ${version}) takes tasks from ${String(this.farm.address)}, for files under ${this.roots.folders.join(', ')}.`,
      );
      this.#worker.run().then(resolve, reject);
    });
  }

  async #do(bench: Bench, assignment: Assignment): Promise<void> {
    const title = `${assignment.task.output}, ${titleOf(assignment.task)}`;
    const started = performance.now();
    tell(`${title}: started.`);
    try {
      await bench.do(assignment);
    } catch (error) {
      const cause = explain(error);
      tell(`${title}: failed. ${cause}`);
      throw new Error(`${cause} (worker ${NAME})`, { cause: error });
    }
    tell(`${title}: done in ${((performance.now() - started) / 1000).toFixed(1)} s.`);
  }

  /**
   * Leaves a task to workers that have its version or its files, at no cost to its attempts. It fails when it comes
   * back and all who are connected have refused it.
   */
  async #refuse(queued: QueuedTask, error: unknown): Promise<never> {
    const data = refusals.parse(queued.data);
    const cause = explain(error);
    if (!data.refused_by.includes(NAME)) {
      tell(`Refused a task: ${cause}`);
      await queued.updateData({ ...data, refused_by: [...data.refused_by, NAME] });
    } else if ((await this.farm.workers()).every((name) => data.refused_by.includes(name))) {
      throw new UnrecoverableError(`every worker refuses it. ${NAME} says: ${cause}`);
    }
    await queued.moveToDelayed(Date.now() + this.stallMs / 10, queued.token);
    throw new DelayedError();
  }

  /** Hands the task back, so that another worker need not wait for it to stall. */
  async #leave(): Promise<void> {
    if (this.#hasLeft) return;
    this.#hasLeft = true;
    const current = this.#current;
    await this.#worker.pause(true);
    if (current) await this.farm.atParting(current.moveToWait(current.token));
    await this.farm.atParting(this.#worker.close(true));
  }
}
