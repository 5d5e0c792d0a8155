// What an archive keeps beside a restored file: where it came from, and how to make it again.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { version } from '../../package.json';
import { exportOptions } from '../engine/export-options.ts';
import type { ExportReport } from '../engine/export.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { withFile } from './explain.ts';
import { filesOf } from './input-file.ts';
import type { Job } from './job.ts';

const RECORD_VERSION = 1;

/** `name` is what the file is called, or will be. */
async function describe(path: string, name = path, length = Infinity) {
  const hash = createHash('sha256');
  let bytes = 0;
  await withFile(name, async () => {
    const chunks: AsyncIterable<Buffer> = createReadStream(path, { end: length - 1, highWaterMark: 1 << 20 });
    for await (const chunk of chunks) {
      hash.update(chunk);
      bytes += chunk.length;
    }
  });
  return { name: basename(name), bytes, sha256: hash.digest('hex') };
}

/** The record's text. It names files without their folders, so it stays true when they move. */
export async function draftRecord(
  job: Job,
  outcome: ExportReport & { recipe: Recipe },
  draft: string,
): Promise<string> {
  const { preset = job.recipe ? undefined : 'auto', scorer, clip_model, clip_prompts, nnedi3_weights } = job;
  const sources = [];
  for (const path of filesOf(job)) sources.push(await describe(path));
  const record = {
    version: RECORD_VERSION,
    retrace: version,
    created: new Date().toISOString(),
    sources,
    output: { ...(await describe(draft, job.output, outcome.bytes)), frames: outcome.frames },
    options: {
      preset,
      medium: job.medium,
      ...exportOptions.parse(job),
      scorer,
      clip_model: clip_model && basename(clip_model),
      clip_prompts: typeof clip_prompts === 'string' ? basename(clip_prompts) : clip_prompts,
      nnedi3_weights: nnedi3_weights && (await describe(nnedi3_weights)),
    },
    recipe: outcome.recipe,
    warnings: outcome.warnings,
  };
  return `${JSON.stringify(record, undefined, 2)}\n`;
}
