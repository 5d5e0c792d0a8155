import { type Ratio, valueOf } from '../graph/ratio.ts';
import { rangesWhere } from '../graph/ranges.ts';
import { BLANKS } from './survey/blank.ts';
import type { Column } from './survey/measure.ts';

/** A stretch with no recording. Both ends are included. */
export interface Blank {
  readonly first: number;
  readonly last: number;
  readonly kinds: readonly (typeof BLANKS)[number][];
}

/** In seconds. Anything shorter is damage to repair, and cutting it would put a jump in the sound. */
const SHORTEST = 0.5;
/** In seconds: the deck rolls for a moment as it goes from snow to its blue screen. */
const LONGEST_GAP = 0.15;

export function findBlanks(column: Column, rate: Ratio): Blank[] {
  const runs: { first: number; last: number }[] = [];
  for (const [first, last] of rangesWhere(column.length, (n) => column.at(n) >= 0)) {
    const before = runs.at(-1);
    if (before && first - before.last - 1 <= LONGEST_GAP * valueOf(rate)) before.last = last;
    else runs.push({ first, last });
  }
  return runs.flatMap(({ first, last }) => {
    const found = column.known(0, first, last + 1);
    const kinds = BLANKS.filter((_, kind) => found.includes(kind));
    return found.length >= SHORTEST * valueOf(rate) ? [{ first, last, kinds }] : [];
  });
}
