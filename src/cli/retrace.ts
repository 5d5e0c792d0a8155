#!/usr/bin/env node
import { Command } from 'commander';
import { studio } from './commands/studio.ts';

const program = new Command('retrace');
program.command('studio').option('--port <number>', 'the port', Number).option('--open').action(studio);
await program.parseAsync();
