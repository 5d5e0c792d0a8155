// Measures how often each finding is wrong, on tapes made from a folder of clean scenes. It runs the built command.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Findings } from '../../src/analysis/findings.ts';
import { Tally } from './tally.ts';
import { makeTrials, type Trial } from './trials.ts';

const COMMAND = fileURLToPath(new URL('../../dist/cli/retrace.js', import.meta.url));

const retrace = (...args: string[]): string =>
  execFileSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', stdio: 'pipe' });

/** The trial's file, with its damage done. */
export function fileOf({ file, damage }: Trial): string {
  if (!damage) return file;
  const [recipe, output] = [{ version: 1, steps: [{ filter: 'simulate_tape', ...damage }] }, `${file}.damaged.y4m`];
  retrace('restore', file, '-o', output, '--recipe', JSON.stringify(recipe));
  return output;
}

/** Tells of each mistake as it goes, and gives the table. `options` are passed on to `retrace analyze`. */
export function measureFindings(folder: string, options: readonly string[]): string {
  const tally = new Tally();
  for (const [seed, name] of readdirSync(folder).sort().entries()) {
    const work = mkdtempSync(join(tmpdir(), 'retrace-findings-'));
    try {
      for (const trial of makeTrials(join(folder, name), join(work, 'scene'), seed)) {
        const mistakes = tally.add(JSON.parse(retrace('analyze', fileOf(trial), ...options)) as Findings, trial);
        if (mistakes.length > 0) console.error(`${name}, ${trial.kind}: ${mistakes.join(', ')}`);
      }
    } finally {
      rmSync(work, { recursive: true, force: true });
    }
  }
  return tally.table();
}
