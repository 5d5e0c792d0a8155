import { z } from 'zod';
import { FILTERS } from '../filters/catalogue.ts';
import { ClipReference, type Filter } from '../filters/filter.ts';
import { frameRanges } from '../filters/ranges.ts';
import { concerning, Refusal } from '../graph/refusal.ts';
import { validate } from './explain.ts';
import { didYouMean, quoted } from '../graph/nearest.ts';

export const RECIPE_VERSION = 1;
export const MOST_STEPS = 500;
/** The id of the capture itself. */
export const SOURCE = 'source';

export const stepSchema = z.looseObject({
  filter: z.string(),
  id: z.string().min(1).optional(),
  clip: z.string().optional(),
  enabled: z.boolean().optional(),
  ranges: frameRanges.optional(),
  /** Why the step is there, in plain words. It changes nothing in the picture. */
  reason: z.string().optional(),
});
const recipeSchema = z.strictObject({
  /** Tells an editor where the JSON Schema is. */
  $schema: z.string().optional(),
  version: z.literal(RECIPE_VERSION),
  steps: z.array(z.unknown()),
});

/** A filter's name and parameters, as plain JSON. */
export type Step = z.output<typeof stepSchema>;

export interface Recipe {
  readonly version: typeof RECIPE_VERSION;
  readonly steps: readonly Step[];
}

/** A step with its filter found and its defaults filled in. */
export interface CheckedStep {
  readonly step: Step;
  /** How messages name it. */
  readonly label: string;
  readonly filter: Filter;
  readonly parameters: Record<string, unknown>;
}

function findFilter(name: string): Filter {
  const filter = FILTERS.get(name);
  if (!filter) throw new Refusal(`there is no filter ${quoted(name)}.${didYouMean(name, [...FILTERS.keys()])}`);
  return filter;
}

function checkParameters(step: Step, filter: Filter, ids: readonly string[]): Record<string, unknown> {
  const common = Object.keys(stepSchema.shape);
  const own = Object.fromEntries(Object.entries(step).filter(([name]) => !common.includes(name)));
  const parameters = validate(filter.schema, own, [...Object.keys(filter.schema.shape), ...common]);
  const references = Object.values(parameters)
    .flat()
    .filter((value) => value instanceof ClipReference);
  const unknown = [step.clip ?? SOURCE, ...references.map(({ id }) => id)].find((id) => !ids.includes(id));
  if (unknown !== undefined) {
    throw new Refusal(`there is no earlier step with the id ${quoted(unknown)}.${didYouMean(unknown, ids)}`);
  }
  if (step.id === SOURCE) throw new Refusal(`the id "${SOURCE}" names the capture itself. Choose another.`);
  return parameters;
}

/** Checks all that can be checked without a capture. An id that is used again names the latest step that has it. */
export function checkSteps(steps: readonly unknown[]): CheckedStep[] {
  if (steps.length > MOST_STEPS) {
    throw new Refusal(`the recipe has ${steps.length} steps; Retrace runs up to ${MOST_STEPS}.`);
  }
  const ids = [SOURCE];
  return steps.map((json, index) => {
    const step = concerning(`Step ${index + 1}`, () => validate(stepSchema, json));
    const filter = concerning(`Step ${index + 1}`, () => findFilter(step.filter));
    const label = `Step ${index + 1} (${filter.name})`;
    const parameters = concerning(label, () => checkParameters(step, filter, ids));
    if (step.id !== undefined) ids.push(step.id);
    return { step, label, filter, parameters };
  });
}

export function parseRecipe(json: unknown): Recipe {
  const version = z.object({ version: z.number() }).safeParse(json).data?.version ?? RECIPE_VERSION;
  if (version > RECIPE_VERSION) {
    throw new Refusal(`the recipe is of version ${version}; this Retrace reads up to ${RECIPE_VERSION}. Update it.`);
  }
  const { steps } = concerning('not a recipe', () => validate(recipeSchema, json));
  return { version: RECIPE_VERSION, steps: checkSteps(steps).map(({ step }) => step) };
}
