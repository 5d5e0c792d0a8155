import { extname } from 'node:path';
import { z } from 'zod';
import { Refusal } from '../graph/refusal.ts';
import { validate } from '../recipe/explain.ts';
import { PRESETS } from '../recipe/presets.ts';

const CONTAINERS = ['mp4', 'y4m'] as const;

/** How an option is typed after `retrace restore`. */
interface Flag {
  readonly help: string;
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  /** From the typed text to the value that a job file would hold. */
  readonly parse?: (text: string) => unknown;
}

export const flags = z.registry<Flag>();

export const APPEND = { value: 'files...', help: 'more files of the same tape, to play after the input in this order' };

const range = z.tuple([z.int().min(0), z.int()]).refine(([from, to]) => from < to);

const wholeNumber = (text: string) => (/^\d+$/.test(text) ? Number(text) : text);

/** A job, as `restore` and `batch` both take it. `locate` says where a path in it leads. */
export function jobSchema(locate: (path: string) => string = (path) => path) {
  const path = z
    .string()
    .regex(/^[^\0]+$/, 'the path of a file')
    .transform(locate);

  return z.strictObject({
    input: path,
    append: z.array(path).optional().register(flags, APPEND),
    output: path.refine(containerOf, `a name that ends in ${CONTAINERS.map((name) => `.${name}`).join(' or ')}`),
    preset: z
      .enum(PRESETS)
      .optional()
      .register(flags, { value: 'name', help: `how the steps are chosen: ${PRESETS.join(', ')} (default: auto)` }),
    recipe: z
      .union([path, z.looseObject({})])
      .optional()
      .register(flags, { value: 'file', help: 'run these steps and no others' }),
    range: z
      .custom<[number, number]>((value) => range.safeParse(value).success, 'two frame numbers, the lower one first')
      .optional()
      .register(flags, {
        value: 'from:to',
        help: 'only these output frames, counted from 0 and not including the last',
        parse: (text) => text.split(':').map(wholeNumber),
      }),
    depth: z.literal([8, 10, 16]).optional().register(flags, {
      value: 'bits',
      help: "bits per sample: 8, 10 or 16 (default: 8 for .mp4, the source's for .y4m)",
      parse: wholeNumber,
    }),
    overwrite: z.boolean().optional().register(flags, { help: 'replace the output if it exists' }),
  });
}

type JobSchema = ReturnType<typeof jobSchema>;
export type Job = z.output<JobSchema> & { readonly container: (typeof CONTAINERS)[number] };

export function parseJob(schema: JobSchema, json: unknown): Job {
  // Scripts write null for an option that they leave out.
  const fields = Object.entries(validate(z.looseObject({}), json)).filter(([, value]) => value !== null);
  const job = validate(schema, Object.fromEntries(fields));
  if (job.preset && job.recipe) throw new Refusal('a preset and a recipe both choose the steps. Give one of them.');
  return { ...job, container: z.enum(CONTAINERS).parse(containerOf(job.output)) };
}

function containerOf(path: string) {
  return CONTAINERS.find((name) => extname(path).toLowerCase() === `.${name}`);
}
