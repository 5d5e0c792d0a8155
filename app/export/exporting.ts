import { proxy } from 'comlink';
import type { Progress } from '../../src/engine/export.ts';
import { Refusal } from '../../src/graph/refusal.ts';
import type { Target } from '../../src/media/checkpoint/write-movie.ts';
import { readWholeTape, refreshWarnings } from '../analysis/analysing.ts';
import { download, stemOf } from '../download.ts';
import { isAbort, messageOf } from '../engine.ts';
import { setRecipe } from '../recipe/editing.ts';
import { recipeOf } from '../recipe/entries.ts';
import { isTuned } from '../recipe/set-aside.ts';
import { type Export, type OpenTape, useStudio } from '../store.ts';
import { markedParts, type Part, spanOf } from '../timeline/parts.ts';
import { chooseDestination, type Destination, isStaged } from './destination.ts';
import { optionsFor, type Order, orderOf, type Settings } from './settings.ts';
import { forecaster } from './time-left.ts';
import {
  exportId,
  findUnfinished,
  holding,
  removeSegments,
  segmentStore,
  type Unfinished,
  useUnfinished,
} from './unfinished.ts';
import { keepVigil } from './vigil.ts';

const SILENT = 'The export has no sound, because the capture has none.';
const DISK_FULL = 'There is not enough room on the disk. Free some space, then export again.';

/** The export under way, from the click until it ends. */
let current: AbortController | undefined;

const report = (state: Export | undefined): void => useStudio.setState({ export: state });

export const changeSettings = (changes: Partial<Settings>): void =>
  useStudio.setState(({ exportSettings }) => ({ exportSettings: { ...exportSettings, ...changes } }));

/** What the user should decide before hours are spent. */
async function question(tape: OpenTape, order: Order, bytes: number): Promise<Export | undefined> {
  const side = order.sound_channel ? undefined : await tape.remote.liveChannel(order);
  if (side) return { state: 'one-channel', side };
  const id = exportId(tape.fingerprint, order);
  const stored = useUnfinished.getState().find((unfinished) => unfinished.id === id)?.bytes ?? 0;
  const needed = bytes * (isStaged(tape.name, order.container) ? 2 : 1) - stored;
  const { quota = Infinity, usage = 0 } = await navigator.storage.estimate();
  return needed > quota - usage ? { state: 'short-of-room', needed, free: Math.max(quota - usage, 0) } : undefined;
}

async function write(tape: OpenTape, order: Order, destination: Destination, signal: AbortSignal): Promise<Export> {
  const { name, fingerprint } = tape;
  const id = exportId(fingerprint, order);
  let latest: Progress = { stage: 'pictures', done: 0, total: 1 };
  let forecast = forecaster();
  const onProgress = (progress: Progress): void => {
    // Progress comes on a channel of its own, so it can arrive after the end.
    if (current?.signal !== signal) return;
    if (progress.stage !== latest.stage) forecast = forecaster();
    latest = progress;
    report({
      state: 'running',
      ...progress,
      secondsLeft: forecast(progress.done, progress.total, performance.now() / 1000),
    });
  };
  const target: Target = {
    ...segmentStore(id, () => ({ version: 1, name, fingerprint, order, done: latest.done, total: latest.total })),
    write: (data, position) => destination.stream.write({ type: 'write', data, position }),
  };
  signal.addEventListener('abort', () => void tape.remote.cancelExport());
  return holding(id, async () => {
    signal.throwIfAborted();
    const written = await tape.remote.export(order, proxy(target), proxy(onProgress));
    // The engine stops between frames, so it misses a cancel that comes after the last.
    signal.throwIfAborted();
    await destination.stream.truncate(written.bytes);
    await destination.deliver();
    await removeSegments(id);
    const warnings = tape.probe.audio.length > 0 ? written.warnings : [...written.warnings, SILENT];
    return { state: 'done', name: destination.name, downloaded: destination.isDownload, warnings };
  });
}

/** Steps that Retrace chose are not final until it has read the whole tape. */
async function settled(tape: OpenTape, order: Order, signal: AbortSignal): Promise<Order> {
  if (isTuned(useStudio.getState())) return order;
  if (useStudio.getState().survey?.state !== 'done') {
    report({ state: 'awaiting-survey' });
    signal.throwIfAborted();
    await Promise.race([readWholeTape(tape), new Promise((stop) => signal.addEventListener('abort', stop))]);
    signal.throwIfAborted();
  }
  const { survey, entries, tape: open } = useStudio.getState();
  if (survey?.state === 'failed') throw new Refusal(survey.message);
  return open === tape ? { ...order, recipe: recipeOf(entries) } : order;
}

async function run(tape: OpenTape, order: Order, { asks = true, part }: Start, signal: AbortSignal): Promise<Export> {
  const partsFor = async ({ recipe }: Order): Promise<Part[]> => (part ? [part] : markedParts(tape, recipe));
  const planned = await partsFor(order);
  const range = spanOf(planned);
  const { bytes, frames } = await tape.remote.planExport({ ...order, ...planned[0], range });
  const open = asks && (await question(tape, { ...order, ...planned[0] }, bytes));
  if (open) return open;
  let destination = await chooseDestination(tape.name, order.container, planned[0].title);
  using vigil = keepVigil();
  try {
    // The save dialog opens only soon after a click, so the long wait comes after it.
    const final = await settled(tape, order, signal);
    const [first, ...others] = await partsFor(final);
    report({ state: 'running', stage: 'pictures', done: 0, total: frames });
    const done = await write(tape, { ...final, ...first }, destination, signal);
    for (const other of others) {
      destination = await chooseDestination(tape.name, order.container, other.title);
      await write(tape, { ...final, ...other }, destination, signal);
    }
    return done.state === 'done' && others.length > 0 ? { ...done, name: `Each of ${others.length + 1} clips` } : done;
  } catch (error) {
    // The first error is the one to report.
    await destination.discard().catch(() => undefined);
    throw error;
  }
}

interface Start {
  readonly asks?: boolean;
  /** In place of what the timeline's markers ask for. */
  readonly part?: Part;
}

/** It resumes an unfinished export of the same tape, steps and settings. */
export async function startExport(start: Start = {}): Promise<void> {
  // The entries and not `built`, which lags behind a value that this very click has committed.
  const { tape, entries, exportSettings } = useStudio.getState();
  if (!tape || current) return;
  const { signal } = (current = new AbortController());
  useStudio.setState({ playing: false });
  const outcome = await run(tape, orderOf(exportSettings, recipeOf(entries)), start, signal).catch(
    (error: unknown): Export | undefined => {
      const isFull = error instanceof Error && error.name === 'QuotaExceededError';
      return isAbort(error) ? undefined : { state: 'failed', message: isFull ? DISK_FULL : messageOf(error) };
    },
  );
  await findUnfinished();
  current = undefined;
  report(outcome);
  if (outcome?.state === 'done') void refreshWarnings(tape);
}

/** Puts back the steps and settings that the export had. Its tape must be open. */
export function resumeExport({ order: { recipe, range, chapters, title, ...exportSettings } }: Unfinished): void {
  setRecipe(recipe);
  useStudio.setState({ exportSettings });
  void startExport({ asks: false, part: { range, chapters, title } });
}

export async function saveFrame(): Promise<void> {
  const { tape, built, frame, exportSettings } = useStudio.getState();
  if (!tape || !built) return;
  try {
    const png = await tape.remote.still(built.recipe, frame, optionsFor(exportSettings, 'png'));
    download(png, `${stemOf(tape.name)} (frame ${frame}).png`);
  } catch (error) {
    useStudio.setState({ notice: messageOf(error) });
  }
}

export const showExportOptions = (): void => report({ state: 'choosing' });

export const cancelExport = (): void => current?.abort();

export const dismissExport = (): void => report(undefined);
