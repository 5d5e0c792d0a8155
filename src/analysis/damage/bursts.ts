// Damage comes in bursts, so a doubtful frame is most likely as its neighbours are.
import { otsu, type Scale } from './threshold.ts';

/** The chance that a frame differs from the one before: bursts, and the gaps between them, last about seven frames. */
const SWITCH = 0.15;

/** A trained score is the logistic of half the log-odds of damage. */
const oddsOf = (score: number): number => 2 * Math.max(-12, Math.min(Math.log(score / (1 - score)), 12));

/** What log-odds of damage in one frame say of the next. */
function carried(odds: number): number {
  const chance = SWITCH + (1 - 2 * SWITCH) / (1 + Math.exp(-odds));
  return Math.log(chance / (1 - chance));
}

/** The scores in the light of the frames before and after: the forward-backward algorithm on a chain of two states. */
export function inBursts(scores: readonly number[], { gap, levels }: Scale): readonly number[] {
  if (!levels) return scores;
  // On a very worn tape the frames between bursts are all doubtful, and must not convince each other.
  const [usual, worse] = otsu(scores)?.means ?? [0, 0];
  const neutral = Math.max(levels.doubtful, worse - usual >= gap ? Math.min(usual + gap, levels.most) : 0);
  const evidence = scores.map((score) => oddsOf(score) - oddsOf(neutral));
  const odds = [...evidence];
  for (let n = 1; n < odds.length; n++) odds[n] += carried(odds[n - 1]);
  for (let n = odds.length - 2, after = 0; n >= 0; n--) {
    after = carried(evidence[n + 1] + after);
    odds[n] += after;
  }
  return odds.map((value) => 1 / (1 + Math.exp(-value / 2)));
}
