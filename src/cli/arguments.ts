// From what is typed after a command to the values that the command takes.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ZodObject, ZodType } from 'zod';
import { CONTAINERS } from '../engine/export-options.ts';
import { Refusal } from '../graph/refusal.ts';
import { collect, isCollection } from './collection.ts';
import type { Request } from './commands/restore.ts';
import { explain } from './explain.ts';
import { flags, jobSchema, parseJob } from './job.ts';

export type Typed = Record<string, unknown>;

/** Gives a command the arguments and flags of `restore`. The result says what was asked for, once it has run. */
export function addRequest(command: Command): () => Request {
  const schema = jobSchema();
  command
    .argument('<input...>', 'a capture; or several, or folders of them')
    .requiredOption('-o, --output <path>', 'the file to write, whose extension picks the format; or a folder')
    .addOption(new Option('--format <name>', 'of the files in an output folder (default: mp4)').choices(CONTAINERS));
  const fieldsOf = addFlags(command, schema);

  function request(): Request {
    const inputs = command.args;
    const { output, format, ...typed } = command.opts<{ output: string; format?: string }>();
    const fields = fieldsOf(typed);
    if (!isCollection(inputs, output)) {
      if (format) throw new Refusal("--format is for an output folder. A file's extension picks its format.");
      return { job: parseJob(schema, { ...fields, input: inputs[0], output }) };
    }
    if (fields.append) throw new Refusal('--append joins the files of one tape, so -o must name a file.');
    const extension = format ?? 'mp4';
    // The options are checked even if the folders hold nothing.
    const common = parseJob(schema, { ...fields, input: inputs[0], output: `any.${extension}` });
    const { captures, ...rest } = collect(inputs, output, extension);
    return { ...rest, jobs: captures.map((capture) => ({ ...common, ...capture })) };
  }
  return () => orUsageError(command, request);
}

/** Adds the flag of each field that has one. The result turns what was typed into those fields. */
export function addFlags(command: Command, { shape }: ZodObject<Record<string, ZodType>>): (typed: Typed) => Typed {
  const options = Object.entries(shape).flatMap(([field, type]) => {
    const flag = flags.get(type);
    if (!flag) return [];
    const name = `--${field.replaceAll('_', '-')}`;
    const option = new Option(flag.value ? `${name} <${flag.value}>` : name, flag.help);
    const { parse } = flag;
    command.addOption(parse ? option.argParser((text) => orUsageError(command, () => parse(text))) : option);
    return [{ field, attribute: option.attributeName() }];
  });
  return (typed) => Object.fromEntries(options.map(({ field, attribute }) => [field, typed[attribute]]));
}

export function orUsageError<T>(command: Command, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    return command.error(`error: ${explain(error)}`);
  }
}

/** A parser for an option that is a whole number. */
export const between =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
