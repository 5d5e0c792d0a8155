import { type Layout, SUBSAMPLING } from '../graph/format.ts';
import { Refusal } from '../graph/refusal.ts';

/** Refuses a length in luma samples that would split a chroma sample. */
export function checkMultiple(layout: Layout, axis: 'across' | 'down', lengths: Record<string, number>): void {
  const unit = SUBSAMPLING[layout][axis === 'across' ? 0 : 1];
  for (const [name, length] of Object.entries(lengths)) {
    if (length % unit === 0) continue;
    const nearest = Math.max(unit, Math.round(length / unit) * unit);
    throw new Refusal(
      `${name} is ${length}; in a ${layout} clip it must be a multiple of ${unit}, such as ${nearest}.`,
    );
  }
}
