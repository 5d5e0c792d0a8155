// The one format of a project, in a file and in the browser's storage.
import { z } from 'zod';
import { exportOptions } from '../../src/engine/export-options.ts';
import { concerning, Refusal } from '../../src/graph/refusal.ts';
import { validate } from '../../src/recipe/explain.ts';
import { MOST_STEPS, RECIPE_VERSION, stepSchema } from '../../src/recipe/recipe.ts';
import { STRONGEST } from '../../src/recipe/strength.ts';
import { STUDIO_CONTAINERS } from '../export/settings.ts';

export const PROJECT_FORMAT = 'retrace-project';
export const PROJECT_VERSION = 1;
export const LARGEST_PROJECT_BYTES = 10_000_000;

const frame = z.int().min(0);
// A step that cannot run is kept too, for the user to mend. Parsing would reorder its fields.
const step = z.custom<z.output<typeof stepSchema>>((json) => stepSchema.safeParse(json).success, 'a step');
const steps = z.array(step).max(MOST_STEPS);
const recipe = z.strictObject({ version: z.literal(RECIPE_VERSION), steps });

const clips = z
  .array(z.strictObject({ first: frame, name: z.string() }))
  .refine(
    (all) => all.every(({ first }, index) => (index === 0 ? first === 0 : first > all[index - 1].first)),
    'in order, from frame 0',
  );

const schema = z.strictObject({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  source: z.strictObject({ files: z.array(z.string()).min(1), fingerprint: z.string() }),
  recipe,
  /** Given when `recipe` cannot run. The playhead and the markers then count the frames of this one. */
  shown_recipe: recipe.optional(),
  recipe_b: recipe.optional(),
  /** What the strength slider scales. Steps that are not final are chosen again when the tape has been read. */
  preset: z.strictObject({
    name: z.enum(['auto', 'fast', 'best']).optional(),
    steps,
    strength: z.number().min(0).max(STRONGEST),
    final: z.boolean(),
  }),
  frame,
  markers: z
    .strictObject({
      in_point: frame.optional(),
      out_point: frame.optional(),
      clips,
      clips_as: z.enum(['chapters', 'files']),
    })
    .refine(({ in_point = 0, out_point = Infinity }) => in_point <= out_point, 'an in point before its out point'),
  export: exportOptions.omit({ range: true, frame: true }).extend({ container: z.enum(STUDIO_CONTAINERS) }),
  /** The name of the user's own file. Like CLIP's files, it is too large to be kept here. */
  nnedi3_weights: z.string().optional(),
  /** Given when CLIP scores the damage. */
  clip_prompts: z.string().optional(),
});

export type Project = z.output<typeof schema>;

export const isProject = (json: unknown): boolean => z.object({ format: schema.shape.format }).safeParse(json).success;

export function parseProject(json: unknown): Project {
  const version = z.object({ version: z.number() }).safeParse(json).data?.version ?? PROJECT_VERSION;
  if (version > PROJECT_VERSION) {
    throw new Refusal(`the project is of version ${version}; this Retrace reads up to ${PROJECT_VERSION}. Update it.`);
  }
  return concerning('the project is damaged', () => validate(schema, json));
}
