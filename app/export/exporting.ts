import { proxy } from 'comlink';
import type { Sink } from '../../src/media/movie.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { isAbort, messageOf } from '../engine.ts';
import { refreshWarnings } from '../opening.ts';
import { recipeOf } from '../recipe/entries.ts';
import { type Export, type OpenTape, useStudio } from '../store.ts';
import { chooseDestination, type Destination } from './destination.ts';
import { forecaster } from './time-left.ts';

const SILENT = 'The export has no sound, because the capture has none.';
const DISK_FULL = 'There is not enough room on the disk. Free some space, then export again.';

/** The export under way, from the click until it ends. */
let current: AbortController | undefined;

const report = (state: Export | undefined): void => useStudio.setState({ export: state });

async function write(tape: OpenTape, recipe: Recipe, destination: Destination, signal: AbortSignal): Promise<Export> {
  const sink: Sink = { write: (data, position) => destination.stream.write({ type: 'write', data, position }) };
  const forecast = forecaster();
  const onProgress = (done: number, total: number): void => {
    // Progress comes on a channel of its own, so it can arrive after the end.
    if (current?.signal !== signal) return;
    report({ state: 'running', done, total, secondsLeft: forecast(done, total, performance.now() / 1000) });
  };
  signal.addEventListener('abort', () => void tape.remote.cancelExport());
  try {
    const written = await tape.remote.export({ recipe, container: 'mp4' }, proxy(sink), proxy(onProgress));
    // The engine stops between frames, so it misses a cancel that comes after the last.
    signal.throwIfAborted();
    await destination.deliver();
    const warnings = tape.probe.audio.length > 0 ? written.warnings : [...written.warnings, SILENT];
    return { state: 'done', name: destination.name, downloaded: destination.isDownload, warnings };
  } catch (error) {
    // The first error is the one to report.
    await destination.discard().catch(() => undefined);
    throw error;
  }
}

export async function startExport(): Promise<void> {
  // The entries and not `built`, which lags behind a value that this very click has committed.
  const { tape, entries, built } = useStudio.getState();
  if (!tape || !built || current) return;
  const { signal } = (current = new AbortController());
  useStudio.setState({ playing: false });
  const askBeforeLeaving = (event: Event): void => event.preventDefault();
  addEventListener('beforeunload', askBeforeLeaving);
  try {
    const destination = await chooseDestination(tape.name);
    report({ state: 'running', done: 0, total: built.outline.length });
    report(await write(tape, recipeOf(entries), destination, signal));
    void refreshWarnings(tape);
  } catch (error) {
    const isFull = error instanceof Error && error.name === 'QuotaExceededError';
    report(isAbort(error) ? undefined : { state: 'failed', message: isFull ? DISK_FULL : messageOf(error) });
  } finally {
    current = undefined;
    removeEventListener('beforeunload', askBeforeLeaving);
  }
}

export const cancelExport = (): void => current?.abort();

export const dismissExport = (): void => report(undefined);
