// Settings that change along the tape, as the `ranges` of ordinary steps.
import type { Findings, Stretch } from '../analysis/findings.ts';
import type { FrameRanges } from '../filters/ranges.ts';

/** The frames of the stretches that pass the test, with neighbours joined. */
export function rangesWhere({ stretches = [] }: Findings, test: (stretch: Stretch) => boolean): FrameRanges {
  const ranges: [number, number][] = [];
  for (const { first, last } of stretches.filter(test)) {
    const before = ranges.at(-1);
    if (before?.[1] === first - 1) before[1] = last;
    else ranges.push([first, last]);
  }
  return ranges;
}

/** The findings in the frame numbers of a step's output, which has `factor` frames for each of its input. */
export function renumbered(findings: Findings, factor: number): Findings {
  const start = (frame: number): number => Math.round(frame * factor);
  const stretches = findings.stretches
    ?.map((stretch) => ({ ...stretch, first: start(stretch.first), last: start(stretch.last + 1) - 1 }))
    .filter(({ first, last }) => first <= last);
  return { ...findings, stretches };
}
