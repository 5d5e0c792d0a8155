import { z } from 'zod';
import { FILTERS } from '../filters/catalogue.ts';
import { GROUPS } from '../filters/filter.ts';

export type ParameterSchema = z.core.JSONSchema.JSONSchema;

export interface FilterDescription {
  readonly name: string;
  readonly title: string;
  readonly group: string;
  readonly summary: string;
  /** The JSON Schema of an object that holds the parameters. */
  readonly parameters: ParameterSchema;
}

/** Every filter as plain data, group by group. */
export function describeFilters(): FilterDescription[] {
  return [...FILTERS.values()]
    .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group))
    .map(({ name, title, group, summary, schema }) => {
      const { type, properties, required } = z.toJSONSchema(schema, { io: 'input' });
      return { name, title, group, summary, parameters: { type, properties, required } };
    });
}
