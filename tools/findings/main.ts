// Measures how often each finding is wrong, on tapes made from a folder of clean scenes.
// The analysis runs here in Node, as it does in the worker: starting a browser for each tape would take three times as long.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { analyze } from '../../src/analysis/analyze.ts';
import type { Findings } from '../../src/analysis/findings.ts';
import { Surveyor } from '../../src/engine/surveyor.ts';
import { openY4m } from '../../src/media/y4m/reader.ts';
import { Tally } from './tally.ts';
import { ffmpeg, makeTrials, type Trial } from './trials.ts';

const CODECS: Partial<Record<string, string>> = { '.dv': 'dvvideo', '.mp4': 'h264' };

/** The trial's file, with its damage done by the built command. */
function fileOf({ file, damage }: Trial, command: string): string {
  if (!damage) return file;
  const [recipe, output] = [{ version: 1, steps: [{ filter: 'simulate_tape', ...damage }] }, `${file}.damaged.y4m`];
  const args = [command, 'restore', file, '-o', output, '--recipe', JSON.stringify(recipe)];
  execFileSync(process.execPath, args, { stdio: 'pipe' });
  return output;
}

async function findingsOf(file: string): Promise<Findings> {
  const known = { codec: CODECS[extname(file)] };
  const bytes = known.codec
    ? ffmpeg('-i', file, '-fps_mode', 'passthrough', '-f', 'yuv4mpegpipe', '-')
    : readFileSync(file);
  const footage = await openY4m(new File([new Uint8Array(bytes)], file));
  const whole = await new Surveyor(footage, () => false).wait('damage', new AbortController().signal);
  return whole.findings(footage, await analyze(footage, known), known);
}

/** Tells of each mistake as it goes, and gives the table. */
export async function measureFindings(folder: string, command: string): Promise<string> {
  const tally = new Tally();
  for (const [seed, name] of readdirSync(folder).sort().entries()) {
    const work = mkdtempSync(join(tmpdir(), 'retrace-findings-'));
    try {
      for (const trial of makeTrials(join(folder, name), join(work, 'scene'), seed)) {
        const mistakes = tally.add(await findingsOf(fileOf(trial, command)), trial);
        if (mistakes.length > 0) console.error(`${name}, ${trial.kind}: ${mistakes.join(', ')}`);
      }
    } finally {
      rmSync(work, { recursive: true, force: true });
    }
  }
  return tally.table();
}
