import { stat } from 'node:fs/promises';
import type { ExportReport } from '../engine/export.ts';
import { checkWeightsSize } from '../filters/nnedi3/weights-file.ts';
import { modelsIn, withModelsAt } from '../recipe/models.ts';
import { checkRecipeSize, LARGEST_RECIPE_BYTES, readRecipe } from '../recipe/recipe-file.ts';
import { parseRecipe, type Recipe } from '../recipe/recipe.ts';
import { draftRecord } from './archive-record.ts';
import { withFile } from './explain.ts';
import { beside, checkCapture, filesOf, readUpTo } from './input-file.ts';
import type { Job } from './job.ts';
import { OutputFile } from './output-file.ts';
import type { WorkFolder } from './work-folder.ts';

export interface Outcome extends ExportReport {
  /** The steps that were run. */
  readonly recipe: Recipe;
}

/** Fills the folder's draft, here or on a farm. `recipe` is the job's own, if it has one. */
export type Exporter = (job: Job, folder: WorkFolder, recipe: Recipe | undefined) => Promise<Outcome>;

/** Restores one capture. What can be refused without a browser is. */
export async function runJob(job: Job, exporter: Exporter): Promise<Outcome> {
  const { output } = job;
  for (const path of filesOf(job)) await withFile(path, () => checkCapture(path));
  const recipe = await loadRecipe(job.recipe);
  for (const path of recipe ? modelsIn(recipe) : []) await withFile(path, () => checkCapture(path, 'a model'));
  const weights = job.nnedi3_weights;
  if (weights) await withFile(weights, async () => checkWeightsSize((await stat(weights)).size));
  const file = await withFile(output, () => new OutputFile(job));
  try {
    const outcome = await exporter(job, file.folder, recipe);
    const record = job.record ? await draftRecord(job, outcome, file.folder.draft) : undefined;
    await withFile(output, () => file.commit(outcome.bytes, record));
    return outcome;
  } finally {
    file.close();
  }
}

async function loadRecipe(recipe: Job['recipe']): Promise<Recipe | undefined> {
  if (typeof recipe !== 'string') return recipe && parseRecipe(recipe);
  return withFile(recipe, async () => {
    checkRecipeSize((await stat(recipe)).size);
    return withModelsAt(readRecipe(await readUpTo(recipe, LARGEST_RECIPE_BYTES)), beside(recipe));
  });
}
