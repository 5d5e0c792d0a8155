// Which frames are damaged, given all the evidence: the forward-backward algorithm on a chain of two states.
import type { PairOdds } from './temporal.ts';

/** Each frame is in two pairs, which see what the scorer sees as well, so neither kind of evidence counts in full. */
const WEIGHT = { own: 0.6, pair: 0.8 };
/** The most that a frame's own look adds for each neighbour, so that only evidence in time can convict it. */
const MOST_OWN = 1;
/** The log-odds of a frame with no evidence at all. */
const PRIOR = -0.5;
/** Added where a burst starts or ends. A damaged reference does more harm than repairing a clean frame between bursts. */
const SWITCH = -0.7;

const logSumExp = (a: number, b: number): number => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** What the log-odds of damage at one end of a pair say of its other end. */
function carry(odds: number, [near, far, both]: PairOdds): number {
  const ifDamaged = logSumExp(WEIGHT.pair * far + SWITCH, odds + WEIGHT.pair * both);
  return ifDamaged - logSumExp(0, odds + WEIGHT.pair * near + SWITCH);
}

/** Each frame's log-odds of damage, from those that it has by itself. `pairAt(n)` compares frame `n` with the last. */
export function weighBursts(alone: readonly number[], pairAt: (n: number) => PairOdds): number[] {
  const own = alone.map((odds, n) => {
    const pairs = Number(n > 0) + Number(n < alone.length - 1);
    return PRIOR + Math.min(WEIGHT.own * odds, MOST_OWN * pairs);
  });
  const odds = [...own];
  for (let n = 1; n < odds.length; n++) odds[n] += carry(odds[n - 1], pairAt(n));
  for (let n = odds.length - 2, after = 0; n >= 0; n--) {
    const [first, second, both] = pairAt(n + 1);
    after = carry(own[n + 1] + after, [second, first, both]);
    odds[n] += after;
  }
  return odds;
}
