import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { describeFilters } from './describe.ts';
import { recipeJsonSchema } from './json-schema.ts';
import { parseRecipe } from './recipe.ts';
import sample from './samples/version-1.json';

const isValid = new Ajv2020({ allowUnionTypes: true, strictTuples: false }).compile(recipeJsonSchema());

function isParsed(recipe: unknown): boolean {
  try {
    return Boolean(parseRecipe(recipe));
  } catch {
    return false;
  }
}

const withStep = (step: object) => ({ version: 1, steps: [step] });

test.each([
  [true, sample],
  [true, { $schema: './recipe.schema.json', ...withStep({ filter: 'remove_grain', mode: 4, ranges: [[0, 5]] }) }],
  [false, withStep({ filter: 'remove_grains' })],
  [false, withStep({ filter: 'remove_grain', mood: 4 })],
  [false, withStep({ filter: 'remove_grain', mode: 400 })],
  [false, withStep({ filter: 'remove_grain', enabled: 'no' })],
  [false, { version: 2, steps: [] }],
])('the schema and Retrace both say %s of recipe %#', (verdict, recipe) => {
  expect([isValid(recipe), isParsed(recipe)]).toEqual([verdict, verdict]);
});

test('they agree on every filter, bare and with its defaults spelt out', () => {
  for (const { name: filter, parameters } of describeFilters()) {
    const defaults = Object.entries(parameters.properties ?? {}).flatMap(([name, own]) =>
      'default' in own ? [[name, own.default]] : [],
    );
    for (const recipe of [{ filter }, { filter, ...Object.fromEntries(defaults) }].map(withStep)) {
      expect([filter, isValid(recipe)]).toEqual([filter, isParsed(recipe)]);
    }
  }
});
