// Parts clean from damaged frames by scores that mean nothing by themselves, as CLIP's do.
import { firstPassing } from '../../graph/search.ts';
import { median } from '../statistics.ts';

const BINS = 256;
/** The steady frames on each side that give a frame its baseline. What a scene shows moves its scores as it goes. */
const BASELINE_FRAMES = 8;

/** The span in which a threshold is credible. Otsu's method cannot know it: it splits any scores, even a clean tape's. */
export interface Scale {
  readonly least: number;
  readonly most: number;
}

/**
 * How far each frame scores above the nearest steady frames of its scene, or above the scene's best if none is steady.
 * A steady frame is picture, whatever it scores, and so gets no more than 0.
 */
export function relativeScores(
  scores: readonly number[],
  isSteady: (n: number) => boolean,
  sceneStarts: readonly number[],
): number[] {
  return sceneStarts.flatMap((first, scene) => {
    const own = scores.slice(first, sceneStarts.at(scene + 1));
    const steady = [...own.keys()].filter((k) => isSteady(first + k));
    const best = own.reduce((a, b) => Math.min(a, b), Infinity);
    return own.map((score, k) => {
      const place = firstPassing(steady.length, (index) => steady[index] >= k);
      const nearest = steady.slice(Math.max(0, place - BASELINE_FRAMES), place + BASELINE_FRAMES);
      const excess = score - (nearest.length > 0 ? median(nearest.map((other) => own[other])) : best);
      return isSteady(first + k) ? Math.min(excess, 0) : excess;
    });
  });
}

/** The threshold that leaves the most variance between the two classes. Equal scores have none. */
export function otsu(scores: readonly number[]): number | undefined {
  const least = scores.reduce((a, b) => Math.min(a, b), Infinity);
  const step = (scores.reduce((a, b) => Math.max(a, b), -Infinity) - least) / BINS;
  if (!(step > 0)) return undefined;
  const [counts, sums] = [new Float64Array(BINS), new Float64Array(BINS)];
  for (const score of scores) {
    const bin = Math.min(Math.floor((score - least) / step), BINS - 1);
    counts[bin]++;
    sums[bin] += score;
  }
  const total = sums.reduce((a, b) => a + b);

  let best = { threshold: least, between: 0 };
  let [below, sum, lastFilled] = [counts[0], sums[0], 0];
  for (let bin = 1; bin < BINS; bin++) {
    if (counts[bin] === 0) continue;
    const above = scores.length - below;
    const between = below * above * ((total - sum) / above - sum / below) ** 2;
    // Midway through the empty bins, all of which split alike.
    if (between > best.between) best = { threshold: least + (step * (lastFilled + 1 + bin)) / 2, between };
    [below, sum, lastFilled] = [below + counts[bin], sum + sums[bin], bin];
  }
  return best.threshold;
}

/** A frame that scores below this is clean. */
export const findThreshold = (scores: readonly number[], { least, most }: Scale): number =>
  Math.max(least, Math.min(otsu(scores) ?? least, most));
