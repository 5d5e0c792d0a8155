import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { Refusal } from '../../graph/refusal.ts';
import { hasCode } from '../explain.ts';
import { tell } from '../tell.ts';
import type { RedisAddress } from './address.ts';

export const QUEUE = 'retrace';
export const ATTEMPTS = 3;

const CONNECTING_PATIENCE_MS = 10_000;
/** A command that is ending waits no longer than this for a Redis that may be away. */
const PARTING_PATIENCE_MS = 2000;
const RECONNECT_MS = 500;
const DAY_SECONDS = 86_400;

/** Anyone who can reach Redis can write a task, so its data is unknown until it is checked. */
export type QueuedTask = Job<unknown>;

function whyNot(address: RedisAddress, error: unknown): string {
  const [where, said] = [`Redis at ${String(address)}`, error instanceof Error ? error.message : ''];
  if (/^(WRONGPASS|NOAUTH)/.test(said))
    return `${where} wants another password. Give it in the address, after a colon.`;
  if (said.startsWith('DENIED'))
    return `${where} is in protected mode. Start it with --requirepass, and use that password.`;
  if (said.startsWith('ERR')) return `${where} says: ${address.withoutPassword(said)}`;
  const cause = hasCode(error, 'ECONNREFUSED', 'ABORT_ERR') ? '' : ` (${address.withoutPassword(said)})`;
  return (
    `No Redis answers at ${String(address)}${cause}. Start one with "redis-server --port ${address.port}". ` +
    'It comes from "apt install redis-server", or "brew install redis" on macOS.'
  );
}

/** A connection to the queue. Once made, it outlasts any restart of Redis: commands wait until that is back. */
export class Farm {
  readonly queue: Queue<unknown>;

  private constructor(
    readonly address: RedisAddress,
    readonly redis: Redis,
  ) {
    this.queue = new Queue(QUEUE, {
      connection: redis,
      defaultJobOptions: {
        attempts: ATTEMPTS,
        backoff: { type: 'exponential', delay: 1000 },
        // What is done shows on the storage. Failures stay, for their submitter and for `farm status`.
        removeOnComplete: true,
        removeOnFail: { age: DAY_SECONDS, count: 1000 },
      },
      // No one listens to BullMQ's events.
      streams: { events: { maxLen: 100 } },
    });
    // BullMQ would print an error that has no listener, with the arguments of its command, AUTH's included.
    this.queue.on('error', () => undefined);
    let isAway = false;
    redis.on('reconnecting', () => {
      if (!isAway) tell(`Lost Redis at ${String(address)}. The work goes on when it is back.`);
      isAway = true;
    });
    redis.on('ready', () => {
      if (isAway) tell('Redis is back.');
      isAway = false;
    });
  }

  static async connect(address: RedisAddress): Promise<Farm> {
    const redis = new Redis({ ...address.options(), maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_MS });
    redis.on('error', () => undefined);
    try {
      await once(redis, 'ready', { signal: AbortSignal.timeout(CONNECTING_PATIENCE_MS) });
    } catch (error) {
      redis.disconnect();
      throw new Refusal(whyNot(address, error));
    }
    return new Farm(address, redis);
  }

  /** The names of those that are connected. */
  async workers(): Promise<string[]> {
    const clients = await this.queue.getWorkers();
    const ours = clients.filter(({ db }) => db === String(this.address.db));
    return [...new Set(ours.flatMap(({ rawname }) => rawname.split(':w:').slice(1)))].sort();
  }

  /** Redis's own errors, such as a lack of memory, become refusals that carry nothing of their command. */
  async asking<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof Error) || error.name !== 'ReplyError') throw error;
      throw new Refusal(`Redis at ${String(this.address)} says: ${this.address.withoutPassword(error.message)}`);
    }
  }

  /** Does some last work if Redis lets it, and otherwise leaves that to the check for stalled tasks. */
  async atParting(work: Promise<unknown>): Promise<void> {
    await Promise.race([work.catch(() => undefined), sleep(PARTING_PATIENCE_MS, undefined, { ref: false })]);
  }

  async close(): Promise<void> {
    await this.atParting(this.queue.close());
    this.redis.disconnect();
  }
}
