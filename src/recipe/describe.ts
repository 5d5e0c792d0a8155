import { z } from 'zod';
import { FILTERS } from '../filters/catalogue.ts';
import { GROUPS } from '../filters/filter.ts';

export type ParameterSchema = z.core.JSONSchema.JSONSchema;

export interface FilterDescription {
  readonly name: string;
  readonly title: string;
  readonly group: string;
  readonly summary: string;
  readonly learned?: boolean;
  /** The JSON Schema of an object that holds the parameters. */
  readonly parameters: ParameterSchema;
}

/** zod drops the examples of a schema that transforms its input, as a list of clips does. Ours are of the input. */
function keepExamples({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodType; jsonSchema: ParameterSchema }): void {
  const examples = z.globalRegistry.get(zodSchema)?.examples;
  if (Array.isArray(examples)) jsonSchema.examples = examples;
}

/** Every filter as plain data, group by group. */
export function describeFilters(): FilterDescription[] {
  return [...FILTERS.values()]
    .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group))
    .map(({ name, title, group, summary, learned, schema }) => {
      const { type, properties, required } = z.toJSONSchema(schema, { io: 'input', override: keepExamples });
      return { name, title, group, summary, learned, parameters: { type, properties, required } };
    });
}
