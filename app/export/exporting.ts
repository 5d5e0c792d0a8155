import { proxy } from 'comlink';
import type { Sink } from '../../src/media/movie.ts';
import { isAbort, messageOf } from '../engine.ts';
import { refreshWarnings } from '../opening.ts';
import { type Built, type Export, type OpenTape, useStudio } from '../store.ts';
import { chooseDestination, type Destination } from './destination.ts';
import { forecaster } from './time-left.ts';

const SILENT = 'This export has no sound, because the capture has none.';
const DISK_FULL = 'There is not enough room on the disk. Free some space, then export again.';

const report = (state: Export | undefined): void => useStudio.setState({ export: state });

async function write(tape: OpenTape, { recipe, outline }: Built, destination: Destination): Promise<Export> {
  report({ state: 'running', done: 0, total: outline.length });
  const sink: Sink = { write: (data, position) => destination.stream.write({ type: 'write', data, position }) };
  const forecast = forecaster();
  let isWriting = true;
  const onProgress = (done: number, total: number): void => {
    // Progress comes on a channel of its own, so it can arrive after the end.
    if (isWriting)
      report({ state: 'running', done, total, secondsLeft: forecast(done, total, performance.now() / 1000) });
  };
  try {
    const written = await tape.remote.export({ recipe, container: 'mp4' }, proxy(sink), proxy(onProgress));
    await destination.deliver();
    const warnings = tape.probe.audio.length > 0 ? written.warnings : [...written.warnings, SILENT];
    return { state: 'done', name: destination.name, downloaded: destination.isDownload, warnings };
  } catch (error) {
    // The first error is the one to report.
    await destination.discard().catch(() => undefined);
    throw error;
  } finally {
    isWriting = false;
  }
}

export async function startExport(): Promise<void> {
  const { tape, built } = useStudio.getState();
  if (!tape || !built) return;
  useStudio.setState({ playing: false });
  const askBeforeLeaving = (event: Event): void => event.preventDefault();
  addEventListener('beforeunload', askBeforeLeaving);
  try {
    report(await write(tape, built, await chooseDestination(tape.name)));
    await refreshWarnings(tape);
  } catch (error) {
    const isFull = error instanceof Error && error.name === 'QuotaExceededError';
    report(isAbort(error) ? undefined : { state: 'failed', message: isFull ? DISK_FULL : messageOf(error) });
  } finally {
    removeEventListener('beforeunload', askBeforeLeaving);
  }
}

export const cancelExport = (): void => void useStudio.getState().tape?.remote.cancelExport();

export const dismissExport = (): void => report(undefined);
