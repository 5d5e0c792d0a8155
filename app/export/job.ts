// One export, from its turn in the queue to its files.
import { proxy } from 'comlink';
import type { Progress } from '../../src/engine/export.ts';
import type { Outline } from '../../src/engine/tape.ts';
import type { Target } from '../../src/media/checkpoint/write-movie.ts';
import { presetOf, readWholeTape } from '../analysis/analysing.ts';
import { isAbort } from '../engine.ts';
import { stepsOf } from '../recipe/basis.ts';
import { type Basis, type OpenTape, useStudio } from '../store.ts';
import { chooseDestination, type Destination } from './destination.ts';
import type { Order, Part } from './settings.ts';
import { exportId, holding, removeSegments, segmentStore } from './unfinished.ts';

/** All that was asked for. Nothing that the user does to the steps or the markers afterwards changes it. */
export interface Job {
  readonly tape: OpenTape;
  readonly order: Order;
  /** Given if the order's steps were chosen from samples, and are to be fitted to the whole tape first. */
  readonly provisional?: Basis;
  /** The files to make of the final steps' output. */
  readonly partsOf: (outline: Outline) => readonly Part[];
  /** Of the first file. It is chosen at once, because a save dialog opens only soon after a click. */
  readonly destination: Destination;
}

export interface Delivered {
  readonly files: number;
  readonly warnings: readonly string[];
}

/** `file` counts from 0. */
export type Report = (progress: Progress & { readonly file: number; readonly files: number }) => void;

const SILENT = 'The export has no sound, because the capture has none.';

async function settled({ tape, order, provisional }: Job, signal: AbortSignal, report: Report): Promise<Order> {
  if (!provisional) return order;
  const aborted = new Promise((stop) => signal.addEventListener('abort', stop));
  const onProgress = proxy((progress: Progress) => report({ ...progress, file: 0, files: 1 }));
  onProgress({ stage: 'survey', done: 0, total: 1 });
  let isRead = false;
  while (!isRead) {
    if (useStudio.getState().tape === tape) void readWholeTape(tape);
    try {
      await Promise.race([tape.remote.analyze(onProgress), aborted]);
      isRead = true;
    } catch (error) {
      // The studio's own Stop button ends the reading, which this export still needs.
      if (!isAbort(error)) throw error;
    }
    signal.throwIfAborted();
  }
  const { recipe } = await tape.remote.suggestNow(await presetOf(provisional));
  return { ...order, recipe: { ...recipe, steps: stepsOf({ ...provisional, steps: recipe.steps }) } };
}

async function write(
  tape: OpenTape,
  order: Order,
  destination: Destination,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<readonly string[]> {
  const { name, fingerprint } = tape;
  const id = exportId(fingerprint, order);
  let latest: Progress = { stage: 'pictures', done: 0, total: 1 };
  const onProgress = (progress: Progress): void => report((latest = progress));
  const target: Target = {
    ...segmentStore(id, () => ({ version: 1, name, fingerprint, order, done: latest.done, total: latest.total })),
    write: (data, position) => destination.stream.write({ type: 'write', data, position }),
  };
  return holding(id, async () => {
    signal.throwIfAborted();
    const written = await tape.remote.export(order, proxy(target), proxy(onProgress));
    // The engine stops between frames, so it misses a cancel that comes after the last.
    signal.throwIfAborted();
    await destination.stream.truncate(written.bytes);
    await destination.deliver();
    await removeSegments(id);
    return written.warnings;
  });
}

/** It resumes an unfinished export of the same tape, steps and settings. */
export async function runJob(job: Job, signal: AbortSignal, report: Report): Promise<Delivered> {
  const { tape } = job;
  let { destination } = job;
  signal.addEventListener('abort', () => void tape.remote.cancelExport());
  try {
    const order = await settled(job, signal, report);
    const parts = job.partsOf(await tape.remote.outline(order.recipe));
    const warnings = tape.probe.audio.length > 0 ? [] : [SILENT];
    for (const [file, part] of parts.entries()) {
      if (file > 0) destination = await chooseDestination(tape.name, order.container, part.title);
      const onProgress = (progress: Progress): void => report({ ...progress, file, files: parts.length });
      warnings.push(...(await write(tape, { ...order, ...part }, destination, signal, onProgress)));
    }
    return { files: parts.length, warnings: [...new Set(warnings)] };
  } catch (error) {
    // The first error is the one to report.
    await destination.discard().catch(() => undefined);
    throw error;
  }
}
