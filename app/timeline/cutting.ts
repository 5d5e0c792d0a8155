import { z } from 'zod';
import type { Blank } from '../../src/analysis/blanks.ts';
import type { Outline } from '../../src/engine/tape.ts';
import type { FrameRange } from '../../src/graph/channel.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { united } from '../../src/graph/ranges.ts';
import { edit } from '../recipe/editing.ts';
import { type Entry, entryOf, withField } from '../recipe/entries.ts';
import type { OpenTape } from '../store.ts';

export const frameList = z.array(z.tuple([z.number(), z.number()])).catch([]);

const KINDS = { blue: 'blue screen', snow: 'snow' };

export const kindsInWords = (blanks: readonly Blank[]): string =>
  [...new Set(blanks.flatMap(({ kinds }) => kinds))]
    .sort()
    .map((kind) => KINDS[kind])
    .join(' and ');

/** A blank that the clip still has, and where. */
export interface ShownBlank extends Blank {
  readonly ranges: readonly FrameRange[];
}

export function blanksIn({ source }: OpenTape, outline: Outline, blanks: readonly Blank[]): ShownBlank[] {
  return blanks
    .map((blank) => ({ ...blank, ranges: mapOf(outline).rangesLike(mapOf(source), [blank.first, blank.last]) }))
    .filter(({ ranges }) => ranges.length > 0);
}

/** The step goes last, where it renumbers no other step's `ranges`. */
function withCut(entries: readonly Entry[], frames: readonly FrameRange[]): Entry[] {
  const cut = entries.findLast(({ step }) => step.filter === 'cut_out' && step.enabled !== false && !step.counted_in);
  if (!cut) return [...entries, entryOf({ filter: 'cut_out', frames })];
  return withField(entries, cut.key, 'frames', united([...frameList.parse(cut.step.frames), ...frames]));
}

/** Removes these frames of the source. */
export const cutOut = (frames: readonly FrameRange[]): void => edit((entries) => withCut(entries, frames));
