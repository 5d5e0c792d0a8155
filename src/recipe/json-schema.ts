import { z } from 'zod';
import { describeFilters, type FilterDescription, type ParameterSchema } from './describe.ts';
import { MOST_STEPS, RECIPE_VERSION, stepSchema } from './recipe.ts';

/** For editors and other programs. It cannot say whether an id exists, or whether a step suits its clip. */
export function recipeJsonSchema(): ParameterSchema {
  // Strict validators refuse the formats that mark a clip or a model for the studio.
  const plain = JSON.stringify(describeFilters(), (key, value: unknown) =>
    key === 'format' && typeof value === 'string' ? undefined : value,
  );
  const filters = JSON.parse(plain) as FilterDescription[];
  const { $schema, properties: common = {} } = z.toJSONSchema(stepSchema, { io: 'input' });
  const allowed = Object.fromEntries(Object.keys(common).map((name) => [name, true]));
  const step: ParameterSchema = {
    type: 'object',
    properties: { ...common, filter: { enum: filters.map(({ name }) => name) } },
    required: ['filter'],
    // With `if`, a validator complains of the named filter's parameters alone.
    allOf: filters.map(({ name, title, summary, parameters }) => ({
      if: { properties: { filter: { const: name } }, required: ['filter'] },
      then: {
        title,
        description: summary,
        properties: { ...allowed, ...parameters.properties },
        required: parameters.required,
        additionalProperties: false,
      },
    })),
  };
  return {
    $schema,
    title: 'Retrace recipe',
    type: 'object',
    properties: {
      $schema: { type: 'string' },
      version: { const: RECIPE_VERSION },
      steps: { type: 'array', maxItems: MOST_STEPS, items: step },
    },
    required: ['version', 'steps'],
    additionalProperties: false,
  };
}
