// The user's marks are parameters of the repair step, so they are saved with the recipe. Frames are the source's.
import { z } from 'zod';
import type { FrameRange } from '../../src/graph/channel.ts';
import { holds, united, without } from '../../src/graph/ranges.ts';
import type { Marks } from '../../src/graph/references.ts';
import type { Step } from '../../src/recipe/recipe.ts';
import { type Entry, entryOf, withField } from '../recipe/entries.ts';
import { frameList } from '../timeline/cutting.ts';

const REPAIR = 'repair_damage';
/** The repair goes after these and before any other step, as it does in `auto`, to see the damage as it is. */
const PREPARING = ['set_field_order', 'deflag', 'crop'];

const schema = z.object({
  threshold: z.number().optional().catch(undefined),
  clean: frameList,
  damaged: frameList,
  pinned: z.array(z.number()).catch([]),
});

export type AllMarks = Marks & Required<Omit<Marks, 'threshold'>>;
export type Verdict = 'clean' | 'damaged';

export const repairIn = (entries: readonly Entry[]): Entry | undefined =>
  entries.find(({ step }) => step.filter === REPAIR);

export const marksOf = (step: Step | undefined): AllMarks => schema.parse(step ?? {});

/** The steps with a repair that is switched on, and has these marks. */
export function withMarks(entries: readonly Entry[], change: (marks: AllMarks) => AllMarks): Entry[] {
  const found = repairIn(entries);
  const repair = found ?? entryOf({ filter: REPAIR });
  const place = entries.findIndex(({ step }) => !PREPARING.includes(step.filter));
  const steps = found ? [...entries] : entries.toSpliced(place < 0 ? entries.length : place, 0, repair);
  const fields = Object.entries({ ...change(marksOf(repair.step)), enabled: undefined });
  return fields.reduce(
    (all, [name, value]) =>
      withField(all, repair.key, name, Array.isArray(value) && value.length === 0 ? undefined : value),
    steps,
  );
}

/** A frame has one mark at most. Without a verdict, the frames are left to the scorer again. */
export function judged(marks: AllMarks, range: FrameRange, verdict?: Verdict): AllMarks {
  const rest = { ...marks, clean: without(marks.clean, range), damaged: without(marks.damaged, range) };
  if (!verdict) return rest;
  const pinned = marks.pinned.filter((frame) => verdict === 'clean' || !holds([range], frame));
  return { ...rest, pinned, [verdict]: united([...rest[verdict], range]) };
}

export function withPin(marks: AllMarks, frame: number, isPinned: boolean): AllMarks {
  const others = marks.pinned.filter((other) => other !== frame);
  if (!isPinned) return { ...marks, pinned: others };
  return {
    ...marks,
    damaged: without(marks.damaged, [frame, frame]),
    pinned: [...others, frame].sort((a, b) => a - b),
  };
}
