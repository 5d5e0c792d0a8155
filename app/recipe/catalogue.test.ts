import { expect, test } from 'vitest';
import { checkSteps } from '../../src/recipe/recipe.ts';
import { FILTERS, newStep } from './catalogue.ts';

// A filter that fails here needs `.meta({ examples })` on the parameter that the error names.
test.each(FILTERS)('a new $name step is valid', (filter) => {
  expect(checkSteps([newStep(filter)])[0].filter.name).toBe(filter.name);
});
