/** A stretch of a track that plays. All three are in seconds. */
export interface Edit {
  /** When it starts to play. */
  readonly at: number;
  /** Where it starts on the track's own clock. */
  readonly from: number;
  readonly duration: number;
}

export const UNEDITED: readonly Edit[] = [{ at: 0, from: 0, duration: Infinity }];

/** The parts of the edits that play from `start` up to `end`. */
export function editsWithin(edits: readonly Edit[], start: number, end: number): Edit[] {
  return edits.flatMap(({ at, from, duration }) => {
    const [first, last] = [Math.max(at, start), Math.min(at + duration, end)];
    return last > first ? [{ at: first, from: from + first - at, duration: last - first }] : [];
  });
}
