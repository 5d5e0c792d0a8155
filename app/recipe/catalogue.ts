import { describeFilters, type FilterDescription } from '../../src/recipe/describe.ts';

export const FILTERS = describeFilters();

export const filterNamed = (name: string): FilterDescription | undefined =>
  FILTERS.find((filter) => filter.name === name);
