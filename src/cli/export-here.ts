import { exportOptions } from '../engine/export-options.ts';
import type { ExportOrder } from '../engine/production.ts';
import { modelsIn } from '../recipe/models.ts';
import type { Suggestion } from '../recipe/presets.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Audience } from './audience.ts';
import type { EnginePage } from './engine-page.ts';
import { blame, withFile } from './explain.ts';
import type { Headless } from './headless.ts';
import { filesOf } from './input-file.ts';
import type { Job, ScorerOptions } from './job.ts';
import type { Exporter } from './run-job.ts';
import { prepareScorer } from './scorer.ts';

/** Two presets score nothing, and so need no model. */
export const scoringOf = (job: Job): ScorerOptions => (job.preset === 'fast' || job.preset === 'none' ? {} : job);

/** Does all that needs no browser. The result gives an open tape the job's weights, scorer and models. */
export async function prepareSupplies(
  job: Job,
  recipe: Recipe | undefined,
): Promise<(page: EnginePage) => Promise<void>> {
  const setUpScorer = await prepareScorer(scoringOf(job));
  return async (page) => {
    const weights = job.nnedi3_weights;
    if (weights) await withFile(weights, () => page.useNnedi3Weights(weights));
    await setUpScorer(page);
    for (const path of recipe ? modelsIn(recipe) : []) await page.useModel(path);
  };
}

/** The given recipe, or else the one that the job's preset finds for the open tape. */
export async function chooseSteps(
  page: EnginePage,
  job: Job,
  given: Recipe | undefined,
  audience: Audience,
): Promise<Suggestion> {
  const suggestion = given
    ? { recipe: given, account: '' }
    : await audience.follow(page.progress, job.input, page.call('suggest', job.preset ?? 'auto', job.medium));
  await page.call('check', suggestion.recipe);
  return suggestion;
}

export const orderOf = (job: Job, recipe: Recipe): ExportOrder => ({
  ...exportOptions.parse(job),
  recipe,
  container: job.container,
});

/** Exports in this machine's browser. */
export const exportHere =
  (headless: Headless): Exporter =>
  async (job, folder, given) => {
    const { input, output } = job;
    const { audience } = headless;
    const supply = await prepareSupplies(job, given);
    const upload = headless.uploads.open(folder);
    try {
      return await headless.withTape(filesOf(job), async (page) => {
        await supply(page);
        const { recipe, account } = await chooseSteps(page, job, given, audience);
        if (recipe.steps.length > 0) {
          await headless.mentionEmulation();
          if (account) audience.tell(`${input}: ${account}`);
        }
        const exporting = page.call('export', orderOf(job, recipe), upload.url);
        return { ...(await audience.follow(page.progress, output, exporting)), recipe };
      });
    } catch (error) {
      // All that the page learns of a full disk is that a request failed.
      throw upload.failure ? blame(output, upload.failure) : error;
    } finally {
      upload.close();
    }
  };
