import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { Measurement, Scope } from '../../engine/comparison/comparison.ts';
import { Refusal } from '../../graph/refusal.ts';
import { csv, seriesOf, summary } from '../compare/figures.ts';
import { plot } from '../compare/plot.ts';
import { findFfmpeg, Vmaf } from '../compare/vmaf.ts';
import type { EnginePage } from '../engine-page.ts';
import { explain, withFile } from '../explain.ts';
import { Headless } from '../headless.ts';
import { checkCapture, isSameFile } from '../input-file.ts';
import { showingProgress } from '../progress.ts';
import { tell } from '../tell.ts';

interface Options {
  readonly range?: readonly [from: number, to: number];
  readonly ffmpeg?: string;
  readonly vmaf: boolean;
  readonly lpips?: string;
  readonly csv?: string;
  readonly plot?: string;
  readonly overwrite?: boolean;
}

/** The luma samples in one call to the page: about ten frames of standard definition. */
const BATCH_SAMPLES = 4e6;
const MOST_IN_BATCH = 16;
const NO_LPIPS = 'Write a model with tools/export_lpips.py, and name it with --lpips.';

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .description('print how near a file is to its reference, as JSON')
    .argument('<file>', 'the file to judge')
    .argument('<reference>', 'the same frames as they should be')
    .option('--range <from:to>', 'only these frames of both, without the last', parseRange)
    .option('--ffmpeg <path>', 'an ffmpeg with libvmaf, for VMAF (default: the one on the path)')
    .option('--no-vmaf', 'leave VMAF out')
    .option('--lpips <file>', 'an ONNX file from tools/export_lpips.py, for LPIPS')
    .option('--csv <file>', "write each frame's figures")
    .option('--plot <file>', 'draw them, as SVG', parsePlot)
    .option('--overwrite', 'replace those files if they exist')
    .action(compare);
}

function parseRange(text: string): Options['range'] {
  const [from, to] = /^\d+:\d+$/.test(text) ? text.split(':').map(Number) : [];
  if (from < to) return [from, to];
  throw new InvalidArgumentError('A range is two rising frame numbers, such as 0:100.');
}

function parsePlot(path: string): string {
  if (extname(path).toLowerCase() === '.svg') return path;
  throw new InvalidArgumentError('A plot is SVG, so its name must end in .svg.');
}

function checkPlace(path: string, inputs: readonly string[], overwrite = false): void {
  accessSync(dirname(path), constants.W_OK);
  const existing = statSync(path, { throwIfNoEntry: false });
  if (inputs.some((input) => isSameFile(input, path))) throw new Refusal('this is an input. Choose another name.');
  if (existing?.isDirectory()) throw new Refusal('this is a folder. Choose the name of a file.');
  if (existing && !overwrite) throw new Refusal('the file exists. Choose another name, or use --overwrite.');
}

/** What can be refused without a browser is. */
async function check(files: readonly string[], options: Options): Promise<void> {
  const { lpips, overwrite } = options;
  for (const path of files) await withFile(path, () => checkCapture(path));
  if (lpips) await withFile(lpips, () => checkCapture(lpips, 'a model'));
  const outputs = [options.csv, options.plot].filter((path) => path !== undefined);
  if (new Set(outputs.map((path) => resolve(path))).size < outputs.length) {
    throw new Refusal('--csv and --plot name the same file.');
  }
  for (const path of outputs) await withFile(path, () => checkPlace(path, files.concat(lpips ?? []), overwrite));
}

async function measureAll(page: EnginePage, scope: Scope, vmaf?: Vmaf): Promise<Measurement[]> {
  const { from, to, width, height } = scope;
  const batch = Math.min(Math.ceil(BATCH_SAMPLES / (width * height)), MOST_IN_BATCH);
  const all: Measurement[] = [];
  for (let first = from; first < to; first += batch) {
    for (const { luma, ...rest } of await page.call('measure', first, Math.min(first + batch, to), Boolean(vmaf))) {
      if (luma) await vmaf?.add(luma);
      all.push(rest);
    }
  }
  return all;
}

async function compare(file: string, reference: string, options: Options): Promise<void> {
  await check([file, reference], options);
  const unavailable: { vmaf?: string; lpips?: string } = options.lpips ? {} : { lpips: NO_LPIPS };
  const withoutVmaf = (error: unknown): undefined => void (unavailable.vmaf = explain(error));
  // An ffmpeg that was asked for by name must do.
  const found = options.vmaf ? findFfmpeg(options.ffmpeg) : undefined;
  const ffmpeg = await (options.ffmpeg ? found : found?.catch(withoutVmaf));

  const { series, first } = await Headless.run(async (headless) => {
    const page = await headless.page();
    await page.choose([file, reference]);
    const scope = await page.call('compare', options.range);
    if (options.lpips) await page.choose([options.lpips]).then(() => page.call('useLpips'));
    const vmaf = ffmpeg === undefined ? undefined : new Vmaf(ffmpeg, scope);
    try {
      const measurements = await showingProgress(page.progress, file, measureAll(page, scope, vmaf));
      for (const warning of await page.call('comparisonWarnings')) tell(`warning: ${warning}`);
      return { series: seriesOf(measurements, await vmaf?.scores().catch(withoutVmaf)), first: scope.from };
    } finally {
      vmaf?.close();
    }
  });

  // First, so that a full disk does not lose the figures.
  console.log(JSON.stringify({ ...summary(series), unavailable }, undefined, 2));
  const flag = options.overwrite ? 'w' : 'wx';
  for (const [path, write] of [
    [options.csv, csv],
    [options.plot, plot],
  ] as const) {
    if (path !== undefined) await withFile(path, () => writeFileSync(path, write(series, first), { flag }));
  }
}
