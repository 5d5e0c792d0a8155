import { Refusal } from '../graph/refusal.ts';
import { parseJsonFile } from './json-file.ts';
import { parseRecipe, type Recipe } from './recipe.ts';

export const LARGEST_RECIPE_BYTES = 1_000_000;

/** Lets a caller refuse a large file before it reads it. */
export function checkRecipeSize(bytes: number): void {
  if (bytes > LARGEST_RECIPE_BYTES) {
    throw new Refusal(`the recipe is ${bytes} bytes long; Retrace reads up to ${LARGEST_RECIPE_BYTES} (1 MB).`);
  }
}

export function readRecipe(bytes: Uint8Array): Recipe {
  checkRecipeSize(bytes.length);
  return parseRecipe(parseJsonFile(bytes));
}
