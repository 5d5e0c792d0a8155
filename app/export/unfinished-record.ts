import { z } from 'zod';
import { exportOptions } from '../../src/engine/export-options.ts';
import { parseRecipe } from '../../src/recipe/recipe.ts';
import { type Order, STUDIO_CONTAINERS } from './settings.ts';

/** What is stored beside an unfinished export's segments, so that a later visit can offer to resume it. */
export interface UnfinishedRecord {
  readonly version: 1;
  /** The capture's. */
  readonly name: string;
  readonly fingerprint: string;
  readonly order: Order;
  /** In frames. */
  readonly done: number;
  readonly total: number;
}

const schema = z.object({
  version: z.literal(1),
  name: z.string(),
  fingerprint: z.string(),
  order: exportOptions.extend({
    container: z.enum(STUDIO_CONTAINERS),
    // Parsing might rewrite the steps, and the segments belong to them as they stand.
    recipe: z.custom<Order['recipe']>((recipe) => parseRecipe(recipe)),
    chapters: z.array(z.object({ first: z.int().min(0), title: z.string() })).optional(),
    title: z.string().optional(),
  }),
  done: z.int().min(0),
  total: z.int().min(1),
});

/** The record, unless it is damaged or of another version. */
export function readRecord(text: string): UnfinishedRecord | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
