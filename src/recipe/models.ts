// The ONNX files that a recipe names.
import { z } from 'zod';
import type { Recipe, Step } from './recipe.ts';

export const modelOf = ({ model }: Pick<Step, string>): string | undefined =>
  typeof model === 'string' && model !== '' ? model : undefined;

/** Those of the steps that are switched on, each once. */
export function modelsIn({ steps }: Recipe): string[] {
  return [...new Set(steps.flatMap((step) => (step.enabled === false ? [] : (modelOf(step) ?? []))))];
}

const unchecked = z.object({ steps: z.array(z.looseObject({})) });

/** The recipe with each model's path as `locate` gives it. What is no recipe is left for `parseRecipe` to refuse. */
export function withModelsAt<Json extends object>(recipe: Json, locate: (path: string) => string): Json {
  const steps = unchecked.safeParse(recipe).data?.steps.map((step) => {
    const path = modelOf(step);
    return path === undefined ? step : { ...step, model: locate(path) };
  });
  return steps ? { ...recipe, steps } : recipe;
}
