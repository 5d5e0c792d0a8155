import { quantile } from './statistics.ts';
import { ALIKE } from './survey/likeness.ts';
import type { Column } from './survey/measure.ts';

/** A cut mismatches this many times as much as the frames around it, which fast motion does not. */
const SUDDEN = 3;
const AROUND = 6;
/** Unrelated pictures mismatch by more than this. Such a cut need stand out less, and is never the scene's return. */
const UNRELATED = 0.8;
const SUDDEN_IF_UNRELATED = 2;

/** Each scene's first frame. */
export function findCuts(likeness: Column): number[] {
  const { length } = likeness;
  const cuts = [0];
  for (let n = 1; n < length; n++) {
    const [mismatch, back, least] = [0, 1, 2].map((index) => likeness.at(n, index));
    if (mismatch < ALIKE) continue;
    if (least < Math.min(mismatch / SUDDEN, UNRELATED)) {
      // The scene is back, so what interrupted it was no cut.
      while (cuts[cuts.length - 1] > n - back) cuts.pop();
      continue;
    }
    // At the tape's ends a burst of damage has no scene to come back to.
    if (mismatch < UNRELATED && Math.min(n, length - n) <= AROUND) continue;
    // A high quantile sees through repeated frames, and the busier side through motion that starts or stops.
    const sides = [likeness.known(0, n - AROUND, n), likeness.known(0, n + 1, n + 1 + AROUND)];
    const usual = Math.max(...sides.map((side) => quantile(side, 0.7)));
    if (mismatch > usual * (mismatch > UNRELATED ? SUDDEN_IF_UNRELATED : SUDDEN)) cuts.push(n);
  }
  return cuts;
}
