// What `import … from 'retrace-studio'` gives. The compiler holds it to the declarations that ship.
import { z } from 'zod';
import { validate } from '../../recipe/explain.ts';
import type { Audience } from '../audience.ts';
import { exportHere } from '../export-here.ts';
import { Headless } from '../headless.ts';
import { analyzeTape, probeTape } from '../inspection.ts';
import { analysisSchema, checkScorer, jobSchema, parseJob } from '../job.ts';
import { polling } from '../progress.ts';
import { runJob } from '../run-job.ts';
import type * as Api from './retrace.d.ts';

const PROGRESS_MS = 250;

const sourceSchema = jobSchema().pick({ input: true, append: true });
const requestSchema = sourceSchema.extend({ ...analysisSchema().shape, native_size: z.boolean().optional() });

/** Signals stay the caller's to handle. */
function inBrowser<T>(
  work: (headless: Headless) => Promise<T>,
  { onProgress, onMessage }: Api.Listeners = {},
): Promise<T> {
  const audience: Audience = {
    tell: (line) => onMessage?.(line),
    follow: (read, _, result) => (onProgress ? polling(read, PROGRESS_MS, onProgress, result) : result),
  };
  return Headless.run(work, { audience, stopped: new Promise(() => undefined) });
}

export const restore: typeof Api.restore = (job, listeners) =>
  inBrowser((headless) => runJob(parseJob(jobSchema(), job), exportHere(headless)), listeners);

export const probe: typeof Api.probe = (source) =>
  inBrowser((headless) => probeTape(headless, validate(sourceSchema, source)));

export const analyze: typeof Api.analyze = (source, listeners) =>
  inBrowser(async (headless) => {
    const options = validate(requestSchema, source);
    checkScorer(options);
    const { analysis, warnings } = await analyzeTape(headless, options, options);
    return { ...analysis, warnings };
  }, listeners);
