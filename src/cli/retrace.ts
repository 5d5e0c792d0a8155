#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { ZodObject, ZodType } from 'zod';
import { description, version } from '../../package.json';
import { PARTS } from '../engine/bench/report.ts';
import { validate } from '../recipe/explain.ts';
import { batch } from './commands/batch.ts';
import { bench } from './commands/bench.ts';
import { addCompareCommand } from './commands/compare.ts';
import { analyze, filters, probe } from './commands/inspect.ts';
import { restore } from './commands/restore.ts';
import { studio } from './commands/studio.ts';
import { explain } from './explain.ts';
import { Interruption } from './headless.ts';
import { APPEND, checkScorer, flags, jobSchema, parseJob, scorerSchema, type Job } from './job.ts';
import { tell } from './tell.ts';

const JOB_FAILED = 1;
const WRONG_COMMAND_LINE = 2;

type Typed = Record<string, unknown>;

const program = new Command('retrace')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.')
  .exitOverride();

program
  .command('studio')
  .description('serve the studio to this computer, and print its address')
  .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort)
  .option('--open', 'open the studio in a browser')
  .action(studio);

takingJob(program.command('restore').description('restore one capture'), restore);

program
  .command('batch')
  .description('run many jobs in one browser, and print a line of JSON for each')
  .argument('<jobs>', 'a JSON list of objects with input, output, and any options of restore')
  .action(batch);

program
  .command('probe')
  .description('print what a file says about itself, as JSON')
  .argument('<input>', 'the capture')
  .option(`--append <${APPEND.value}>`, APPEND.help)
  .action(probe);

const analyzing = program
  .command('analyze')
  .description('print what the pictures show and the recipe that auto would use, as JSON')
  .argument('<input>', 'the capture')
  .option(`--append <${APPEND.value}>`, APPEND.help)
  .option('--native-size', 'also find whether the picture was scaled up, and from what size');
takingScorer(analyzing, analyze);

addCompareCommand(program);

program.command('filters').description('print every filter with its parameters, as JSON').action(filters);

program
  .command('bench')
  .description('measure how fast this computer restores, and print JSON and a table')
  .addOption(new Option('--only <parts...>', 'the measurements to make; all unless given').choices(PARTS))
  .action(bench);

// The reader has gone, as after `retrace filters | head`.
process.stdout.on('error', () => process.exit(JOB_FAILED));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_COMMAND_LINE;
  } else if (error instanceof Interruption) {
    process.stderr.write(`\n${error.message}\n`);
    process.exit(error.exitStatus);
  } else {
    tell(explain(error));
    process.exitCode = JOB_FAILED;
  }
}

/** Gives a command the arguments and flags of a job. */
function takingJob(command: Command, run: (job: Job) => Promise<void>): void {
  const schema = jobSchema();
  command
    .argument('<input>', 'the capture')
    .requiredOption('-o, --output <file>', 'the file to write; its extension picks the format');

  const fieldsOf = addFlags(command, schema);
  command.action((input: string, typed: Typed) =>
    run(orUsageError(command, () => parseJob(schema, { input, output: typed.output, ...fieldsOf(typed) }))),
  );
}

function takingScorer(command: Command, run: typeof analyze): void {
  const schema = scorerSchema();
  const fieldsOf = addFlags(command, schema);
  command.action((input: string, typed: Typed) => {
    const scoring = orUsageError(command, () => checkScorer(validate(schema, fieldsOf(typed))));
    return run(input, typed, scoring);
  });
}

/** Adds the flag of each field that has one. The result turns what was typed into those fields. */
function addFlags(command: Command, { shape }: ZodObject<Record<string, ZodType>>): (typed: Typed) => Typed {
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

function orUsageError<T>(command: Command, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    return command.error(`error: ${explain(error)}`);
  }
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
}
