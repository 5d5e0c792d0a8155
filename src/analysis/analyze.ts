import type { Footage } from '../graph/footage.ts';
import type { Format } from '../graph/format.ts';
import { Refusal } from '../graph/refusal.ts';
import { type Bandwidths, measureBandwidths } from './bandwidth.ts';
import { findBorders, type Margins, measureMargins } from './borders.ts';
import { findChromaShift, isPlainShift, measureChromaShift, type Shift } from './chroma-shift.ts';
import { showsScene } from './content.ts';
import { roundCrop } from './crop.ts';
import { hasDuplicate } from './duplicates.ts';
import type { Findings, Medium } from './findings.ts';
import { findFlagging, type Leaning, measureLeaning } from './flagging.ts';
import { type EdgeProfile, findHalo, measureHalo } from './halo.ts';
import { findHeadSwitch, measureSeams, type Seams } from './head-switch.ts';
import { findMedium } from './medium.ts';
import { findNoise, measureNoise, type NoiseReadings } from './noise.ts';
import { type Frame, frameOf, type Run, spread } from './plane.ts';
import { findScan, measureScan, measureSkew, presumeOrder, RUN_LENGTH, type Scan } from './scan.ts';
import { share, sum } from './statistics.ts';
import { findCast, findLevels, measureTones, type Tones } from './tone.ts';

const RUNS_PER_PASS = 6;
/** Further passes look between the earlier runs, when those were mostly blank or still. */
const PASSES = 3;
const ENOUGH_MOVING_RUNS = 4;
const LONGEST_BURST = 300;

/** False beyond the tape's end. */
export type IsClean = (frame: number) => boolean;

/** What is known of a tape before its pictures are sampled. */
export interface Known {
  /** As FFmpeg names it. */
  readonly codec?: string;
  /** The user's word, which overrides the evidence. */
  readonly medium?: Medium;
  readonly isClean?: IsClean;
}

/** What is kept of a run, so that only one run's pictures are in memory at a time. */
interface Measurements {
  readonly scan: Scan | undefined;
  readonly skew: number;
  readonly margins: Margins;
  readonly seams: readonly Seams[];
  readonly bandwidths: Bandwidths;
  readonly leaning: readonly Leaning[];
  readonly halo: readonly EdgeProfile[];
  readonly tones: Tones;
  readonly noise: NoiseReadings;
  readonly shift: Partial<Shift>;
  readonly duplicate: boolean;
}

function measure(run: Run, format: Format, runs: number): Measurements {
  return {
    scan: measureScan(run),
    skew: measureSkew(run),
    margins: measureMargins(run[0][0]),
    seams: measureSeams(run),
    bandwidths: measureBandwidths(run),
    leaning: measureLeaning(run),
    halo: measureHalo(run),
    tones: measureTones(run),
    noise: measureNoise(run),
    shift: measureChromaShift(run, format, runs),
    duplicate: hasDuplicate(run),
  };
}

/** The first frames of each pass's runs, in ascending order. Every pass spans the whole tape. */
function planPasses(length: number): number[][] {
  if (length < RUN_LENGTH) return [[0]];
  const starts = spread(0, length, RUN_LENGTH, PASSES * RUNS_PER_PASS);
  const passes = Math.ceil(starts.length / RUNS_PER_PASS);
  return Array.from({ length: passes }, (_, pass) => starts.filter((_, k) => k % passes === (pass + 1) % passes));
}

/** The first clean frame from `start` on, or `start` itself if none is near. */
function nextClean(start: number, isClean: IsClean): number {
  for (let n = start; n < start + LONGEST_BURST; n++) if (isClean(n)) return n;
  return start;
}

/** The frames from `start` on, up to a run's length or the first that is not wanted. */
async function readRun(footage: Footage, start: number, wanted: (frame: Frame, n: number) => boolean): Promise<Run> {
  const run: Frame[] = [];
  for (let n = start; n < Math.min(footage.length, start + RUN_LENGTH); n++) {
    const frame = frameOf(await footage.picture(n), footage);
    if (!wanted(frame, n)) break;
    run.push(frame);
  }
  return run;
}

/** Measurements of at least one run: those that move if there are enough, and blank ones only if there is no other. */
async function sample(footage: Footage, isClean: IsClean): Promise<Measurements[]> {
  const passes = planPasses(footage.length).map((starts) => [...new Set(starts.map((n) => nextClean(n, isClean)))]);
  const runs: Measurements[] = [];
  for (const starts of passes) {
    for (const start of starts) {
      const run = await readRun(footage, start, ([luma], n) => isClean(n) && showsScene(luma));
      if (run.length > 0) runs.push(measure(run, footage.format, starts.length));
    }
    if (runs.filter(({ scan }) => scan).length >= ENOUGH_MOVING_RUNS) break;
  }
  if (runs.length === 0) return [measure(await readRun(footage, passes[0][0], () => true), footage.format, 1)];
  // A title card or a paused picture has borders and noise of its own.
  const moving = runs.filter(({ scan }) => scan);
  return moving.length > 0 ? moving : runs;
}

/** Finds what a tape needs from a few short runs of its pictures, in a time that does not depend on its length. */
export async function analyze(footage: Footage, known: Known = {}): Promise<Findings> {
  if (footage.length < 1) throw new Refusal('the capture has no pictures to analyze.');
  const { format } = footage;
  const runs = await sample(footage, known.isClean ?? (() => true));
  const borders = findBorders(runs.map(({ margins }) => margins));
  const torn = findHeadSwitch(runs.flatMap(({ seams }) => seams));
  const halo = findHalo(runs.map((run) => run.halo));
  const chroma_shift = findChromaShift(runs.map(({ shift }) => shift));
  const bandwidths = runs.map((run) => run.bandwidths);
  const evidence = { bandwidths, borders, hasHeadSwitch: torn > 0, halo, chroma_shift, format, codec: known.codec };
  const medium = known.medium ?? findMedium(evidence);
  const isAnalogue = medium === 'analogue';
  const votes = runs.flatMap(({ scan }) => scan ?? []);
  const scan = findScan(votes, presumeOrder(format, isAnalogue, sum(runs.map(({ skew }) => skew))));
  // Only a deck switches heads, so on any other recording a seam is picture.
  const bottom = Math.max(borders.bottom, isAnalogue ? torn : 0);
  const tones = runs.map((run) => run.tones);
  return {
    medium,
    ...scan,
    crop: roundCrop({ ...borders, bottom }, format, scan.field_order !== 'progressive'),
    flagging: findFlagging(runs.map(({ leaning }) => leaning)),
    halo,
    levels: findLevels(tones, isAnalogue),
    cast: findCast(tones),
    noise: findNoise(runs.map(({ noise }) => noise)),
    chroma_shift: isAnalogue || isPlainShift(chroma_shift) ? chroma_shift : { x: 0, y: 0 },
    duplicates: share(runs, ({ duplicate }) => duplicate) >= 1 / 3,
  };
}
