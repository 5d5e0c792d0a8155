import { basename } from 'node:path';
import cliProgress from 'cli-progress';
import type { Progress } from '../engine/export.ts';
import { printable } from './tell.ts';

const POLL_MS = 250;
/** A log gets a line now and then, where a terminal gets a bar. */
const LOG_EVERY_MS = 30_000;

const VERBS: Record<Progress['stage'], string> = { survey: 'analysing: ', pictures: '', joining: 'joining ' };

/** Says how far some work has come, if that is known yet. */
export type ReadProgress = () => Promise<Progress | undefined>;

/** Tells `show` of the progress now and then, until `work` settles. */
export async function polling<T>(
  read: ReadProgress,
  every: number,
  show: (progress: Progress) => unknown,
  work: Promise<T>,
): Promise<T> {
  let settled = false;
  const poll = async () => {
    const progress = await read();
    if (!settled && progress) await show(progress);
  };
  // If the page has failed, `work` says so.
  const timer = setInterval(() => void poll().catch(() => undefined), every);
  try {
    return await work;
  } finally {
    settled = true;
    clearInterval(timer);
  }
}

/** Shows progress on standard error until `work` settles. */
export function showingProgress<T>(read: ReadProgress, output: string, work: Promise<T>): Promise<T> {
  const bar = new cliProgress.SingleBar({
    format: '{bar} {percentage}%  {value}/{total} frames  {eta_formatted} left  {name}',
    formatTime: (seconds, ...style) => (seconds > 0 ? cliProgress.Format.TimeFormat(seconds, ...style) : '?'),
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 24,
    etaBuffer: 120,
    clearOnComplete: true,
    // Cuts long lines itself. Otherwise it turns the terminal's wrapping off, which Ctrl-C would leave off.
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_EVERY_MS,
  });
  let shown: Progress['stage'] | undefined;
  const show = ({ stage, done, total }: Progress) => {
    if (stage === shown) bar.update(done);
    else {
      bar.stop();
      bar.start(total, done, { name: VERBS[stage] + printable(basename(output)) });
    }
    shown = stage;
  };
  return polling(read, process.stderr.isTTY ? POLL_MS : LOG_EVERY_MS, show, work).finally(() => bar.stop());
}
