#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { description, version } from '../../package.json';
import { PARTS } from '../engine/bench/report.ts';
import { validate } from '../recipe/explain.ts';
import { addFlags, addRequest, between, orUsageError, type Typed } from './arguments.ts';
import { batch } from './commands/batch.ts';
import { bench } from './commands/bench.ts';
import { addCompareCommand } from './commands/compare.ts';
import { analyze, filters, probe, schema } from './commands/inspect.ts';
import { restore } from './commands/restore.ts';
import { studio } from './commands/studio.ts';
import { explain } from './explain.ts';
import { addFarmCommands } from './farm/arguments.ts';
import { Interruption } from './interruption.ts';
import { APPEND, checkScorer, analysisSchema } from './job.ts';
import { tell, withoutPasswords } from './tell.ts';

const JOB_FAILED = 1;
const WRONG_COMMAND_LINE = 2;

const program = new Command('retrace')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.')
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .exitOverride();

program
  .command('studio')
  .description('serve the studio to this computer, and print its address')
  .option('--port <number>', 'the port to listen on; 0 takes any free one', between(0, 65535))
  .option('--open', 'open the studio in a browser')
  .action(studio);

const restoring = program.command('restore').description('restore one capture, or many into a folder');
const requested = addRequest(restoring);
restoring.action(() => restore(requested()));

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
takingAnalysisOptions(analyzing, analyze);

addCompareCommand(program);

program.command('filters').description('print every filter with its parameters, as JSON').action(filters);

program
  .command('bench')
  .description('measure how fast this computer restores, and print JSON and a table')
  .addOption(new Option('--only <parts...>', 'the measurements to make; all unless given').choices(PARTS))
  .action(bench);

program.command('schema').description('print the JSON Schema of a recipe').action(schema);

addFarmCommands(program.command('farm').description('share the work among many machines, through Redis'));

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

function takingAnalysisOptions(command: Command, run: typeof analyze): void {
  const fields = analysisSchema();
  const fieldsOf = addFlags(command, fields);
  command.action((input: string, typed: Typed) => {
    const options = orUsageError(command, () => checkScorer(validate(fields, fieldsOf(typed))));
    return run(input, typed, options);
  });
}
