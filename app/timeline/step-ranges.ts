// Editing the frames to which a step applies. They are counted in the step's own clip.
import { resolveRanges } from '../../src/filters/ranges.ts';
import type { FrameRange } from '../../src/graph/channel.ts';
import { united } from '../../src/graph/ranges.ts';
import type { Step } from '../../src/recipe/recipe.ts';
import { type Entry, withField } from '../recipe/entries.ts';

/** In order. There are none if the step applies everywhere. */
export function rangesOf({ ranges = [] }: Step, length: number): FrameRange[] {
  return united(resolveRanges(ranges, length))
    .map(([first, last]): FrameRange => [Math.max(first, 0), Math.min(last, length - 1)])
    .filter(([first, last]) => first <= last);
}

/** An empty list would mean everywhere, so a step that is left with no frames is switched off instead. */
export function withRanges(
  entries: readonly Entry[],
  key: string,
  ranges: readonly FrameRange[],
  length: number,
): Entry[] {
  const joined = united(ranges);
  const isEverywhere = joined.some(([first, last]) => first <= 0 && last >= length - 1);
  const changed = withField(entries, key, 'ranges', isEverywhere || joined.length === 0 ? undefined : joined);
  return joined.length > 0 ? changed : withField(changed, key, 'enabled', false);
}

/** What a press takes hold of: an end of a range, or all of it. Elsewhere it draws a new one. */
export interface Grip {
  readonly part: 'first' | 'last' | 'whole' | 'new';
  readonly index: number;
}

export function gripAt(ranges: readonly FrameRange[], place: number, reach: number): Grip {
  const index = ranges.findIndex(([first, last]) => place >= first - reach && place <= last + 1 + reach);
  if (index < 0) return { part: 'new', index: ranges.length };
  const [toFirst, toLast] = [place - ranges[index][0], ranges[index][1] + 1 - place];
  if (Math.min(toFirst, toLast) > reach) return { part: 'whole', index };
  return { part: toFirst < toLast ? 'first' : 'last', index };
}

/** The ranges after a drag from one place to another. */
export function dragged(
  ranges: readonly FrameRange[],
  { part, index }: Grip,
  from: number,
  to: number,
  length: number,
): FrameRange[] {
  const [first, last] = ranges.at(index) ?? [0, 0];
  const within = (frame: number, low = 0, high = length - 1): number => Math.max(low, Math.min(frame, high));
  const shift = within(Math.round(to - from), -first, length - 1 - last);
  const outcomes: Record<Grip['part'], FrameRange> = {
    first: [within(Math.round(to), 0, last), last],
    last: [first, within(Math.round(to) - 1, first)],
    whole: [first + shift, last + shift],
    new: [within(Math.floor(Math.min(from, to))), within(Math.floor(Math.max(from, to)))],
  };
  return ranges.toSpliced(index, 1, outcomes[part]);
}
