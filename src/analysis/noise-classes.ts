// Sorts a tape's scenes into a few strengths of noise.
import type { IsClean } from './analyze.ts';
import type { Findings } from './findings.ts';
import type { Extent } from './scene-scans.ts';
import { median, quantile, sum } from './statistics.ts';
import type { Column } from './survey/measure.ts';
import { noiseMeasure } from './survey/noise.ts';

type Noise = Findings['noise'];

/** What a scene shows moves its reading by a fifth or so. Classes must differ by more than that. */
const DISTINCT = 1.5;
/** Detail and motion can only raise a reading, so a scene is judged by its quieter ones. */
const QUIET = 0.2;
/** Halving twice gives up to four classes. */
const SPLITS = 2;
/** A class rests on at least this many readings, unless the whole clip has hardly more. */
const FEWEST = 3;

interface Reading {
  readonly scene: number;
  readonly luma: readonly number[];
  readonly chroma: readonly number[];
  /** The logarithm of its noise, all planes together. */
  readonly level: number;
}

const weightOf = (readings: readonly Reading[]): number => sum(readings.map(({ luma }) => luma.length));

/** Otsu's split of readings in ascending order, and so on in each part. */
function split(readings: readonly Reading[], depth: number): (readonly Reading[])[] {
  const [weight, moment] = [weightOf(readings), sum(readings.map(({ luma, level }) => luma.length * level))];
  let best = { at: 0, spread: 0 };
  let [lowWeight, lowMoment] = [0, 0];
  readings.slice(0, -1).forEach(({ luma, level }, k) => {
    lowWeight += luma.length;
    lowMoment += luma.length * level;
    const highWeight = weight - lowWeight;
    const gap = (moment - lowMoment) / highWeight - lowMoment / lowWeight;
    const spread = lowWeight * highWeight * gap ** 2;
    if (spread > best.spread && Math.min(lowWeight, highWeight) >= Math.min(FEWEST, weight / 4)) {
      best = { at: gap >= Math.log(DISTINCT) ? k + 1 : 0, spread };
    }
  });
  if (depth === 0 || best.at === 0) return [readings];
  return [readings.slice(0, best.at), readings.slice(best.at)].flatMap((part) => split(part, depth - 1));
}

/** Each scene's noise, as one of a few shared values. On a uniform tape that is the sampled noise. */
export function classifyNoise(column: Column, scenes: readonly Extent[], sampled: Noise, isClean: IsClean): Noise[] {
  const readings = scenes.flatMap(({ first, end }, scene) => {
    const { reach } = noiseMeasure;
    const [luma, chroma] = [0, 1].map((index) =>
      column.known(index, first + reach, end, (n) => isClean(n) && isClean(n - reach)),
    );
    // Noise under one level is invisible, however many times more it is than other noise.
    const level = Math.log(Math.hypot(...[luma, chroma].map((sigmas) => Math.max(quantile(sigmas, QUIET), 1))));
    return luma.length > 0 ? [{ scene, luma, chroma, level }] : [];
  });
  const classes = split(
    readings.sort((a, b) => a.level - b.level),
    SPLITS,
  );
  if (classes.length === 1) return scenes.map(() => sampled);

  const noises = new Map<number, Noise>();
  for (const members of classes) {
    const typical = (of: keyof Noise): number => Math.round(100 * median(members.flatMap((scene) => scene[of]))) / 100;
    const noise = { luma: typical('luma'), chroma: typical('chroma') };
    for (const { scene } of members) noises.set(scene, noise);
  }
  // A scene that is too short or too dark to read is most likely from the same recording as the one before.
  let last = noises.get(scenes.findIndex((_, scene) => noises.has(scene))) ?? sampled;
  return scenes.map((_, scene) => (last = noises.get(scene) ?? last));
}
