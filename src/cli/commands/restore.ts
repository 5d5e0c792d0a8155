import { stat } from 'node:fs/promises';
import { exportOptions } from '../../engine/export-options.ts';
import { checkWeightsSize } from '../../filters/nnedi3/weights-file.ts';
import { modelsIn, withModelsAt } from '../../recipe/models.ts';
import { checkRecipeSize, LARGEST_RECIPE_BYTES, readRecipe } from '../../recipe/recipe-file.ts';
import { parseRecipe, type Recipe } from '../../recipe/recipe.ts';
import { blame, withFile } from '../explain.ts';
import { Headless } from '../headless.ts';
import { beside, checkCapture, filesOf, readUpTo } from '../input-file.ts';
import type { Job } from '../job.ts';
import { OutputFile } from '../output-file.ts';
import { showingProgress } from '../progress.ts';
import { prepareScorer } from '../scorer.ts';
import { tell, warnAbout } from '../tell.ts';
import type { WorkFolder } from '../work-folder.ts';

export async function restore(job: Job): Promise<void> {
  const frames = await Headless.run((headless) => runJob(headless, job));
  tell(`Wrote ${frames} ${frames === 1 ? 'frame' : 'frames'} to ${job.output}.`);
}

/** Restores one capture, and returns the number of frames written. What can be refused without a browser is. */
export async function runJob(headless: Headless, job: Job): Promise<number> {
  const { input, output } = job;
  for (const path of filesOf(job)) await withFile(path, () => checkCapture(path));
  const recipe = await loadRecipe(job.recipe);
  for (const path of recipe ? modelsIn(recipe) : []) await withFile(path, () => checkCapture(path, 'a model'));
  const weights = job.nnedi3_weights;
  if (weights) await withFile(weights, async () => checkWeightsSize((await stat(weights)).size));
  const file = await withFile(output, () => new OutputFile(job));
  try {
    const { frames, resumed, bytes, warnings } = await exportTo(file.folder, headless, job, recipe);
    await withFile(output, () => file.commit(bytes));
    if (resumed > 0) tell(`${output}: resumed, with ${resumed} frames from an earlier run.`);
    warnAbout(input, warnings);
    return frames;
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

async function exportTo(folder: WorkFolder, headless: Headless, job: Job, given: Recipe | undefined) {
  const { input, output, preset = 'auto', container } = job;
  const options = exportOptions.parse(job);
  const setUpScorer = await prepareScorer(preset === 'fast' || preset === 'none' ? {} : job);
  const upload = headless.uploads.open(folder);
  try {
    return await headless.withTape(filesOf(job), async (page) => {
      const weights = job.nnedi3_weights;
      if (weights) await withFile(weights, () => page.useNnedi3Weights(weights));
      await setUpScorer(page);
      const { recipe, account } = given
        ? { recipe: given, account: '' }
        : await showingProgress(page, input, page.call('suggest', preset));
      for (const path of modelsIn(recipe)) await page.useModel(path);
      await page.call('check', recipe);
      if (recipe.steps.length > 0) {
        await headless.mentionEmulation();
        if (account) tell(`${input}: ${account}`);
      }
      return showingProgress(page, output, page.call('export', { ...options, recipe, container }, upload.url));
    });
  } catch (error) {
    // All that the page learns of a full disk is that a request failed.
    throw upload.failure ? blame(output, upload.failure) : error;
  } finally {
    upload.close();
  }
}
