// The files that a job reads, which every machine must see alike.
import { existsSync, realpathSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { modelsIn, withModelsAt } from '../../recipe/models.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { withFile } from '../explain.ts';
import { scoringOf } from '../export-here.ts';
import { filesOf } from '../input-file.ts';
import type { Job } from '../job.ts';
import { findClip } from '../scorer.ts';
import type { Paper } from './task.ts';

export type Stamp = Paper<'order'>['stamps'][number];

/** The file's own name stays, for messages, and because CLIP's files are known by theirs. */
const absolute = (path: string): string => join(realpathSync.native(dirname(path)), basename(path));

/** The job and its recipe, with paths that hold in any working folder. */
export function withAbsolutePaths(job: Job, recipe: Recipe | undefined): Job & { recipe?: Recipe } {
  // A model that is missing may be one that the job does not use.
  const located = (path: string): string => (existsSync(path) ? absolute(path) : resolve(path));
  const { input, append, output, nnedi3_weights, clip_model, clip_prompts } = job;
  return {
    ...job,
    input: absolute(input),
    append: append?.map(absolute),
    output: absolute(output),
    recipe: recipe && { ...withModelsAt(recipe, located) },
    nnedi3_weights: nnedi3_weights && absolute(nnedi3_weights),
    clip_model: clip_model && located(clip_model),
    clip_prompts: typeof clip_prompts === 'string' ? located(clip_prompts) : clip_prompts,
  };
}

/** Looks at each file that the job reads, once `admit` has let it through. */
export async function stampsOf(
  job: Job,
  recipe: Recipe | undefined,
  admit?: (path: string) => Promise<unknown>,
): Promise<[path: string, Stamp][]> {
  const { clip_model, clip_prompts } = scoringOf(job);
  const paths = [...filesOf(job), job.nnedi3_weights, clip_prompts].filter((path) => typeof path === 'string');
  if (recipe) paths.push(...modelsIn(recipe));
  if (clip_model) {
    await admit?.(clip_model);
    paths.push(...(await withFile(clip_model, () => findClip(clip_model))));
  }
  const stamps: [string, Stamp][] = [];
  for (const path of paths) {
    await admit?.(path);
    const { size, mtimeMs } = await withFile(path, () => stat(path));
    stamps.push([path, { bytes: size, changed: Math.floor(mtimeMs) }]);
  }
  return stamps;
}
