import { describeFilters, type FilterDescription } from '../../src/recipe/describe.ts';
import type { Step } from '../../src/recipe/recipe.ts';
import { parametersOf } from './controls/control.ts';

export const FILTERS = describeFilters();

export const filterNamed = (name: string): FilterDescription | undefined =>
  FILTERS.find((filter) => filter.name === name);

/** A step that can run as it is: each parameter that must be given has a value to begin from. */
export function newStep({ name: filter, parameters }: FilterDescription): Step {
  const needed = parametersOf(parameters).filter(({ fallback, isOptional }) => fallback === undefined && !isOptional);
  return { filter, ...Object.fromEntries(needed.map(({ name, start }) => [name, start])) };
}
