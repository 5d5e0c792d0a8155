const BINS = 256;

/** What a scorer's numbers mean, which Otsu's method cannot know: it splits any scores, even a clean tape's. */
export interface Scale {
  /** Two classes are real only if their means lie this far apart. */
  readonly gap: number;
  /** Only a trained scorer has these: the score of a doubtful frame, and the span in which a threshold is credible. */
  readonly levels?: { readonly doubtful: number; readonly least: number; readonly most: number };
}

export interface Split {
  readonly threshold: number;
  /** The means of the scores below the threshold, and of the rest. */
  readonly means: readonly [number, number];
  /** The share of the variance that lies between the classes. One bell curve gives 0.64, and an even spread 0.75. */
  readonly separation: number;
}

const highest = (scores: readonly number[]): number => scores.reduce((a, b) => Math.max(a, b), -Infinity);

/** The split that leaves the most variance between the two classes. Equal scores have none. */
export function otsu(scores: readonly number[]): Split | undefined {
  const least = scores.reduce((a, b) => Math.min(a, b), Infinity);
  const step = (highest(scores) - least) / BINS;
  if (!(step > 0)) return undefined;
  const [counts, sums] = [new Float64Array(BINS), new Float64Array(BINS)];
  for (const score of scores) {
    const bin = Math.min(Math.floor((score - least) / step), BINS - 1);
    counts[bin]++;
    sums[bin] += score;
  }
  const total = sums.reduce((a, b) => a + b);
  const squares = scores.reduce((sum, score) => sum + (score - total / scores.length) ** 2, 0);

  let best: Split | undefined;
  let [below, sum, lastFilled] = [counts[0], sums[0], 0];
  for (let bin = 1; bin < BINS; bin++) {
    if (counts[bin] === 0) continue;
    const above = scores.length - below;
    const means = [sum / below, (total - sum) / above] as const;
    const separation = (below * above * (means[1] - means[0]) ** 2) / scores.length / squares;
    // Midway through the empty bins, all of which split alike.
    const threshold = least + (step * (lastFilled + 1 + bin)) / 2;
    if (!best || separation > best.separation) best = { threshold, means, separation };
    [below, sum, lastFilled] = [below + counts[bin], sum + sums[bin], bin];
  }
  return best;
}

const CLEAR_SEPARATION = 0.8;

/** A frame that scores below this is clean. Without two real classes, a scorer that has no levels finds no damage. */
export function findThreshold(scores: readonly number[], { gap, levels }: Scale): number {
  const split = otsu(scores);
  const isReal = split && split.means[1] - split.means[0] >= gap;
  if (!levels) {
    return isReal && split.separation >= CLEAR_SEPARATION ? split.threshold : Math.max(highest(scores), 0) + gap;
  }
  const { doubtful, least, most } = levels;
  return isReal && split.means[1] > doubtful ? Math.max(least, Math.min(split.threshold, most)) : doubtful;
}
