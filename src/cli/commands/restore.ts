import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Refusal } from '../../graph/refusal.ts';
import type { Collection } from '../collection.ts';
import { explain, withFile } from '../explain.ts';
import { exportHere } from '../export-here.ts';
import { Headless } from '../headless.ts';
import { isSameFile } from '../input-file.ts';
import type { Job } from '../job.ts';
import { type Exporter, type Outcome, runJob } from '../run-job.ts';
import { counted, tell, warnAbout } from '../tell.ts';

interface Many extends Omit<Collection, 'captures'> {
  readonly jobs: readonly Job[];
}

/** What `restore` was asked for: one file, or a folder's worth. */
export type Request = { readonly job: Job } | Many;

export function restore(request: Request): Promise<void> {
  return Headless.run((headless) => fulfil(request, exportHere(headless)));
}

/** Runs a job, and passes on its warnings. */
export async function runAloud(job: Job, exporter: Exporter): Promise<Outcome> {
  const outcome = await runJob(job, exporter);
  if (outcome.resumed > 0) tell(`${job.output}: resumed, with ${outcome.resumed} frames from an earlier run.`);
  warnAbout(job.input, outcome.warnings);
  return outcome;
}

/** Runs up to `atOnce` jobs side by side. */
export async function fulfil(request: Request, exporter: Exporter, atOnce = 1): Promise<void> {
  async function run(job: Job): Promise<Outcome> {
    const outcome = await runAloud(job, exporter);
    tell(`Wrote ${counted(outcome.frames, 'frame')} to ${job.output}.`);
    return outcome;
  }
  await ('job' in request ? run(request.job) : runAll(request, run, atOnce));
}

/** Skips what is done, goes on past what fails, and ends with a summary. */
async function runAll(
  { jobs, others, unread }: Many,
  run: (job: Job) => Promise<Outcome>,
  atOnce: number,
): Promise<void> {
  if (jobs.length + unread.length === 0) {
    throw new Refusal(
      `There is no capture among ${counted(others.length, 'file')}. To try a file whatever it is called, name it.`,
    );
  }
  const failures = [...unread];
  let [restored, warned, skipped] = [0, 0, 0];
  const waiting = jobs.values();
  async function takeTurns(): Promise<void> {
    for (const job of waiting) {
      try {
        if (await withFile(job.output, () => isDone(job))) {
          skipped++;
          continue;
        }
        await withFile(dirname(job.output), () => mkdirSync(dirname(job.output), { recursive: true }));
        if ((await run(job)).warnings.length > 0) warned++;
        restored++;
      } catch (error) {
        const failure = explain(error);
        tell(failure);
        failures.push(failure);
      }
    }
  }
  await Promise.all(Array.from({ length: atOnce }, takeTurns));

  if (others.length > 0)
    tell(`Left out ${counted(others.length, 'file')} not named like a capture, such as ${others[0]}.`);
  const warnings = warned > 0 ? ` (${warned} with warnings)` : '';
  tell(
    `${restored} restored${warnings}, ${skipped} already done, ${failures.length} failed${failures.length > 0 ? ':' : '.'}`,
  );
  for (const failure of failures) tell(`  ${failure}`);
  if (failures.length > 0) process.exitCode = 1;
}

/** An output takes its name only when it is whole. */
function isDone({ input, output, overwrite }: Job): boolean {
  const stats = statSync(output, { throwIfNoEntry: false });
  return !overwrite && stats !== undefined && stats.isFile() && stats.size > 0 && !isSameFile(input, output);
}
