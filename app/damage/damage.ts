import { useCallback, useMemo } from 'react';
import type { Chart } from '../../src/engine/overview.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { rangesWhere } from '../../src/graph/ranges.ts';
import { edit } from '../recipe/editing.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { seek } from '../timeline/transport.ts';
import { useAnswer } from '../viewer/answer.ts';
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
  const verdicts = useAnswer(useCallback(async () => chart && remote.overview.verdicts(marks), [remote, chart, marks]));
  return useMemo(() => chart && verdicts && { chart, marks, verdicts }, [chart, marks, verdicts]);
}

/** Goes to the nearest frame in this direction at which a burst of damage starts, if there is one. */
export async function jumpToDamage(direction: 1 | -1): Promise<void> {
  const { tape, entries } = useStudio.getState();
  const verdicts = await tape?.remote.overview.verdicts(marksOf(repairIn(entries)?.step));
  const { built, frame, tape: open } = useStudio.getState();
  if (!tape || open !== tape || !built || !verdicts) return;
  const bursts = rangesWhere(verdicts.length, (n) => verdicts[n] === 1)
    .flatMap((burst) => mapOf(built.outline).rangesLike(mapOf(tape.source), burst))
    .map(([first]) => first)
    .sort((a, b) => direction * (a - b));
  const burst = bursts.find((first) => direction * (first - frame) > 0);
  if (burst !== undefined) seek(burst);
}
