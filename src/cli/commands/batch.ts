import { z } from 'zod';
import { Refusal } from '../../graph/refusal.ts';
import { parseJsonFile } from '../../recipe/json-file.ts';
import { explain, withFile } from '../explain.ts';
import { exportHere } from '../export-here.ts';
import { Headless } from '../headless.ts';
import { beside, readUpTo } from '../input-file.ts';
import { jobSchema, parseJob } from '../job.ts';
import { runAloud } from './restore.ts';
import { tell } from '../tell.ts';

const LARGEST_JOB_FILE_MB = 64;

/** Even a malformed job is reported under its output, if it has one. */
const named = z.object({ output: z.string() });

export async function batch(path: string): Promise<void> {
  const entries = await withFile(path, () => readJobs(path));
  const schema = jobSchema(beside(path));

  await Headless.run(async (headless) => {
    const clock = () => performance.now() / 1000 - headless.startupSeconds;
    for (const [index, entry] of entries.entries()) {
      const started = clock();
      const report = (outcome: { ok: boolean; frames: number; error?: string }) => {
        const output = named.safeParse(entry).data?.output ?? null;
        console.log(JSON.stringify({ output, ...outcome, seconds: Number((clock() - started).toFixed(3)) }));
      };
      try {
        const job = parseJob(schema, entry);
        report({ ok: true, frames: (await runAloud(job, exportHere(headless))).frames });
      } catch (failure) {
        const error = explain(failure);
        tell(`Job ${index + 1}: ${error}`);
        report({ ok: false, frames: 0, error });
        process.exitCode = 1;
      }
    }
  });
}

async function readJobs(path: string): Promise<unknown[]> {
  const limit = LARGEST_JOB_FILE_MB * 2 ** 20;
  const bytes = await readUpTo(path, limit);
  if (bytes.length > limit) throw new Refusal(`a job file can be up to ${LARGEST_JOB_FILE_MB} MB; this one is larger.`);
  const { data } = z.array(z.unknown()).safeParse(parseJsonFile(bytes));
  if (!data) throw new Refusal('a job file must be a list, such as [{ "input": "tape.mp4", "output": "new.mp4" }].');
  return data;
}
