#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../../package.json';
import { batch } from './commands/batch.ts';
import { analyze, filters, probe } from './commands/inspect.ts';
import { restore } from './commands/restore.ts';
import { studio } from './commands/studio.ts';
import { explain } from './explain.ts';
import { Interruption } from './headless.ts';
import { APPEND, flags, jobSchema, parseJob, type Job } from './job.ts';
import { tell } from './tell.ts';

const JOB_FAILED = 1;
const WRONG_COMMAND_LINE = 2;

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

program
  .command('analyze')
  .description('print what the pictures show and the recipe that auto would use, as JSON')
  .argument('<input>', 'the capture')
  .option(`--append <${APPEND.value}>`, APPEND.help)
  .option('--native-size', 'also find whether the picture was scaled up, and from what size')
  .action(analyze);

program.command('filters').description('print every filter with its parameters, as JSON').action(filters);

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

  const options = Object.entries(schema.shape).flatMap(([field, type]) => {
    const flag = flags.get(type);
    if (!flag) return [];
    const name = `--${field.replaceAll('_', '-')}`;
    const option = new Option(flag.value ? `${name} <${flag.value}>` : name, flag.help);
    command.addOption(flag.parse ? option.argParser(flag.parse) : option);
    return [{ field, attribute: option.attributeName() }];
  });

  command.action((input: string, typed: Record<string, unknown>) => {
    const fields = Object.fromEntries(options.map(({ field, attribute }) => [field, typed[attribute]]));
    try {
      return run(parseJob(schema, { input, output: typed.output, ...fields }));
    } catch (error) {
      return command.error(`error: ${explain(error)}`);
    }
  });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
}
