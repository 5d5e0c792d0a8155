import { extname } from 'node:path';
import { z } from 'zod';
import { MEDIA } from '../analysis/findings.ts';
import { checkOptions, type Container, CONTAINERS, exportOptions } from '../engine/export-options.ts';
import { concerning, Refusal } from '../graph/refusal.ts';
import { validate } from '../recipe/explain.ts';
import { parseJsonFile } from '../recipe/json-file.ts';
import { withModelsAt } from '../recipe/models.ts';
import { PRESETS } from '../recipe/presets.ts';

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

const number = (text: string) => (/^[+-]?\d+(\.\d+)?$/.test(text) ? Number(text) : text);

/** A file's name may start with a brace too, but hardly with a brace and a quote. */
const recipe = (text: string) =>
  /^\s*\{\s*"/.test(text) ? concerning('--recipe', () => parseJsonFile(Buffer.from(text))) : text;

const EXPORT_FLAGS: Record<keyof typeof exportOptions.shape, Omit<Flag, 'help'>> = {
  range: { value: 'from:to', parse: (text) => text.split(':').map(number) },
  frame: { value: 'number', parse: number },
  depth: { value: 'bits', parse: number },
  codec: { value: 'name' },
  quality: { value: 'name' },
  bitrate: { value: 'megabits', parse: (text) => number(text.replace(/(?<=\d)M$/i, '')) },
  size: { value: 'name' },
  before_after: {},
  sound_track: { value: 'number', parse: number },
  sound_offset: { value: 'milliseconds', parse: number },
  sound_channel: { value: 'side' },
};

for (const name of exportOptions.keyof().options) {
  const option = exportOptions.shape[name];
  flags.add(option, { ...EXPORT_FLAGS[name], help: option.description ?? name });
}

/** A job, as `restore` and `batch` both take it. `locate` says where a path in it leads. */
export function jobSchema(locate: (path: string) => string = (path) => path) {
  const path = z
    .string()
    .regex(/^[^\0]+$/, 'the path of a file')
    .transform(locate);

  return z.strictObject({
    input: path,
    append: z.array(path).optional().register(flags, APPEND),
    output: path.refine(containerOf, `a name that ends in ${CONTAINERS.map((name) => `.${name}`).join(', ')}`),
    preset: z
      .enum(PRESETS)
      .optional()
      .register(flags, { value: 'name', help: `how the steps are chosen: ${PRESETS.join(', ')} (default: auto)` }),
    recipe: z
      .union([path, z.looseObject({}).transform((json) => withModelsAt(json, locate))])
      .optional()
      .register(flags, {
        value: 'file',
        help: 'run these steps and no others; a file, or the JSON itself',
        parse: recipe,
      }),
    medium: z.enum(MEDIA).optional().register(flags, {
      value: 'name',
      help: 'what it was recorded on, if the analysis is wrong: analogue or digital',
    }),
    ...exportOptions.shape,
    nnedi3_weights: path
      .optional()
      .register(flags, { value: 'file', help: 'an nnedi3_weights.bin, in place of the weights that ship' }),
    scorer: z
      .enum(['embedded', 'clip'])
      .optional()
      .register(flags, { value: 'name', help: 'what finds damaged frames: embedded (the default) or clip' }),
    clip_model: path
      .optional()
      .register(flags, { value: 'path', help: 'a CLIP model in ONNX or its folder, in place of downloading one' }),
    clip_prompts: z
      .union([path, z.array(z.string())])
      .optional()
      .register(flags, { value: 'file', help: 'descriptions of damage for CLIP, one to a line' }),
    record: z
      .boolean()
      .optional()
      .register(flags, { help: 'write checksums, the recipe and all warnings beside the output' }),
    overwrite: z.boolean().optional().register(flags, { help: 'replace the output if it exists' }),
  });
}

type JobSchema = ReturnType<typeof jobSchema>;
export type Job = z.output<JobSchema> & { readonly container: Container };

/** The options of a job that `analyze` takes too. */
export const analysisSchema = () =>
  jobSchema().pick({ medium: true, scorer: true, clip_model: true, clip_prompts: true });
export type AnalysisOptions = z.output<ReturnType<typeof analysisSchema>>;
export type ScorerOptions = Omit<AnalysisOptions, 'medium'>;

export function checkScorer(options: AnalysisOptions): AnalysisOptions {
  if (options.scorer === 'embedded' && (options.clip_model ?? options.clip_prompts)) {
    throw new Refusal('the embedded scorer takes no model or prompts. Leave them out, or choose the scorer clip.');
  }
  return options;
}

export function parseJob(schema: JobSchema, json: unknown): Job {
  // Scripts write null for an option that they leave out.
  const fields = Object.entries(validate(z.looseObject({}), json)).filter(([, value]) => value !== null);
  const job = validate(schema, Object.fromEntries(fields));
  if (job.preset && job.recipe) throw new Refusal('a preset and a recipe both choose the steps. Give one of them.');
  if (job.medium && job.recipe)
    throw new Refusal('the medium guides a preset, and a recipe has its own steps. Give one of them.');
  checkScorer(job);
  const container = z.enum(CONTAINERS).parse(containerOf(job.output));
  checkOptions(job, container);
  return { ...job, container };
}

export function containerOf(path: string) {
  return CONTAINERS.find((name) => extname(path).toLowerCase() === `.${name}`);
}
