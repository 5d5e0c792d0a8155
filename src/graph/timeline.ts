/** A stretch of the source, in seconds from its first frame. */
export interface Span {
  readonly start: number;
  readonly duration: number;
}

/** The stretches of the source that a clip plays, back to back. Its sound follows them, and so does the "before" view. */
export type Timeline = readonly Span[];

/** The part of a timeline that plays from `from` up to `to`, in seconds. */
export function excerpt(timeline: Timeline, from: number, to: number): Timeline {
  let clock = 0;
  return timeline.flatMap(({ start, duration }) => {
    const [first, last] = [Math.max(from - clock, 0), Math.min(to - clock, duration)];
    clock += duration;
    return last > first ? [{ start: start + first, duration: last - first }] : [];
  });
}

/** The moment of the source that plays at `time`. Past the end, it is the last that played. */
export function sourceTime(timeline: Timeline, time: number): number {
  const last = timeline.at(-1);
  return excerpt(timeline, time, Infinity).at(0)?.start ?? (last ? last.start + last.duration : 0);
}
