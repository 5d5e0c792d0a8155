import { useCallback, useMemo } from 'react';
import type { Chart } from '../../src/engine/overview.ts';
import { edit } from '../recipe/editing.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { useAnswer } from '../timeline/answer.ts';
import { type AllMarks, marksOf, repairIn, withMarks } from './marks.ts';

/** The scorer's findings, with the user's marks. Frames are the source's. */
export interface Damage {
  readonly chart: Chart;
  readonly marks: AllMarks;
  /** 1 for each damaged frame. They follow the marks by a moment. */
  readonly verdicts: Uint8Array;
}

export const mark = (change: (marks: AllMarks) => AllMarks): void => edit((entries) => withMarks(entries, change));

export function useDamage({ remote }: OpenTape, chart: Chart | undefined): Damage | undefined {
  const step = useStudio(({ entries }) => repairIn(entries)?.step);
  const marks = useMemo(() => marksOf(step), [step]);
  const verdicts = useAnswer(useCallback(() => chart && remote.overview.verdicts(marks), [remote, chart, marks]));
  return useMemo(() => chart && verdicts && { chart, marks, verdicts }, [chart, marks, verdicts]);
}

/** The first frame of the next burst in this direction. A burst that the playhead is inside of counts as behind it. */
export function nextBurst(
  isDamaged: (frame: number) => boolean,
  length: number,
  frame: number,
  direction: 1 | -1,
): number | undefined {
  for (let n = frame + direction; n >= 0 && n < length; n += direction) {
    if (isDamaged(n) && (n === 0 || !isDamaged(n - 1))) return n;
  }
  return undefined;
}
