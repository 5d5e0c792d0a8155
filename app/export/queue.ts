import { create } from 'zustand';
import { refreshWarnings } from '../analysis/analysing.ts';
import { isAbort, messageOf } from '../engine.ts';
import { hold, letGo } from '../holds.ts';
import { type Delivered, type Job, type Report, runJob } from './job.ts';
import { forecaster } from './time-left.ts';
import { findUnfinished } from './unfinished.ts';
import { keepVigil } from './vigil.ts';

export type Status =
  | { readonly state: 'waiting' }
  | ({ readonly state: 'running'; readonly secondsLeft?: number } & Parameters<Report>[0])
  | ({ readonly state: 'done' } & Delivered)
  | { readonly state: 'failed'; readonly message: string };

export interface Queued {
  readonly id: string;
  /** Of its first file. */
  readonly name: string;
  readonly isDownload: boolean;
  /** Of its tape. */
  readonly fingerprint: string;
  readonly status: Status;
  readonly cancelling: AbortController;
}

const DISK_FULL = 'There is not enough room on the disk. Free some space, then export again.';

/** This tab's exports, in the order in which they run. One that has ended stays until it is dismissed. */
export const useQueue = create<readonly Queued[]>(() => []);

export const isPending = ({ status: { state } }: Queued): boolean => state === 'waiting' || state === 'running';

export const failureOf = (error: unknown): string =>
  error instanceof Error && error.name === 'QuotaExceededError' ? DISK_FULL : messageOf(error);

export const dismiss = (id: string): void => useQueue.setState((all) => all.filter((other) => other.id !== id), true);

function update(id: string, status: Status): void {
  // Progress comes on a channel of its own, so it can arrive after the end.
  useQueue.setState((all) => all.map((it) => (it.id === id && isPending(it) ? { ...it, status } : it)), true);
}

function reporter(id: string): Report {
  let [forecast, phase] = [forecaster(), ''];
  return (progress) => {
    const { stage, file, done, total } = progress;
    if (phase !== `${stage} ${file}`) [forecast, phase] = [forecaster(), `${stage} ${file}`];
    update(id, { state: 'running', ...progress, secondsLeft: forecast(done, total, performance.now() / 1000) });
  };
}

/** Nothing, if the job is cancelled. */
async function inTurn(job: Job, id: string, signal: AbortSignal, turn: Promise<unknown>): Promise<Status | undefined> {
  await Promise.race([turn, new Promise((stop) => signal.addEventListener('abort', stop))]);
  try {
    if (signal.aborted) await job.destination.discard();
    signal.throwIfAborted();
    const report = reporter(id);
    report({ stage: 'pictures', done: 0, total: 0, file: 0, files: 1 });
    const delivered = await runJob(job, signal, report);
    await refreshWarnings(job.tape);
    return { state: 'done', ...delivered };
  } catch (error) {
    return isAbort(error) ? undefined : { state: 'failed', message: failureOf(error) };
  }
}

let last: Promise<unknown> = Promise.resolve();

/** Runs the job after the others, whether they succeed or not. Its tape stays open until then. Returns its id. */
export function enqueue(job: Job): string {
  const { tape, destination } = job;
  const [id, cancelling] = [crypto.randomUUID(), new AbortController()];
  const { name, isDownload } = destination;
  const queued: Queued = {
    id,
    name,
    isDownload,
    fingerprint: tape.fingerprint,
    status: { state: 'waiting' },
    cancelling,
  };
  useQueue.setState((all) => [...all, queued], true);

  async function run(turn: Promise<unknown>): Promise<void> {
    using vigil = keepVigil();
    hold(tape);
    const outcome = await inTurn(job, id, cancelling.signal, turn);
    void letGo(tape);
    await findUnfinished();
    if (outcome) update(id, outcome);
    else dismiss(id);
  }
  last = Promise.allSettled([last, run(last)]);
  return id;
}
