import type { Footage } from '../graph/footage.ts';
import type { Format } from '../graph/format.ts';
import { Refusal } from '../graph/refusal.ts';
import { findChromaShift, measureChromaShift, type Shift } from './chroma-shift.ts';
import { showsScene } from './content.ts';
import { type Edges, findCrop, measureEdges } from './crop.ts';
import { hasDuplicate } from './duplicates.ts';
import type { Findings } from './findings.ts';
import { findFlagging, type Leaning, measureLeaning } from './flagging.ts';
import { type EdgeProfile, findHalo, measureHalo } from './halo.ts';
import { findNoise, measureNoise, type NoiseReadings } from './noise.ts';
import { type Frame, frameOf, type Run, spread } from './plane.ts';
import { findScan, measureScan, RUN_LENGTH, type Scan } from './scan.ts';
import { share } from './statistics.ts';
import { findCast, findLevels, measureTones, type Tones } from './tone.ts';

const RUNS_PER_PASS = 6;
/** Further passes look between the earlier runs, when those were mostly blank or still. */
const PASSES = 3;
const ENOUGH_MOVING_RUNS = 4;
const LONGEST_BURST = 300;

/** False beyond the tape's end. */
export type IsClean = (frame: number) => boolean;

/** What is kept of a run, so that only one run's pictures are in memory at a time. */
interface Measurements {
  readonly scan: Scan | undefined;
  readonly edges: Edges;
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
    edges: measureEdges(run),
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
export async function analyze(footage: Footage, isClean: IsClean = () => true): Promise<Findings> {
  if (footage.length < 1) throw new Refusal('the capture has no pictures to analyze.');
  const { format } = footage;
  const runs = await sample(footage, isClean);
  const votes = runs.flatMap(({ scan }) => scan ?? []);
  const scan = findScan(votes, format.fieldOrder);
  const edges = runs.map((run) => run.edges);
  const crop = findCrop(edges, format, scan.field_order !== 'progressive');
  const tones = runs.map((run) => run.tones);
  return {
    ...scan,
    crop,
    flagging: findFlagging(runs.map(({ leaning }) => leaning)),
    halo: findHalo(runs.map(({ halo }) => halo)),
    levels: findLevels(tones, crop.left + crop.right > 0),
    cast: findCast(tones),
    noise: findNoise(runs.map(({ noise }) => noise)),
    chroma_shift: findChromaShift(runs.map(({ shift }) => shift)),
    duplicates: share(runs, ({ duplicate }) => duplicate) >= 1 / 3,
  };
}
