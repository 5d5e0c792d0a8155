/** A stretch of the source. */
export interface Span {
  /** In seconds from the source's first frame. */
  readonly start: number;
  /** How many seconds it plays for. */
  readonly duration: number;
  /** Seconds of the source in each of those; 1 unless given. At 0 the picture stands still, in silence. */
  readonly speed?: number;
}

/** The stretches of the source that a clip plays, back to back. Its sound follows them, and so does the "before" view. */
export type Timeline = readonly Span[];

/** The part of a timeline that plays from `from` up to `to`, in seconds. */
export function excerpt(timeline: Timeline, from: number, to: number): Timeline {
  let clock = 0;
  return timeline.flatMap((span) => {
    const { start, duration, speed = 1 } = span;
    const [first, last] = [Math.max(from - clock, 0), Math.min(to - clock, duration)];
    clock += duration;
    return last > first ? [{ ...span, start: start + first * speed, duration: last - first }] : [];
  });
}

/** The moment of the source that plays at `time`. Past the end, it is the last that played. */
export function sourceTime(timeline: Timeline, time: number): number {
  const last = timeline.at(-1);
  return excerpt(timeline, time, Infinity).at(0)?.start ?? (last ? last.start + last.duration * (last.speed ?? 1) : 0);
}

/** The timeline played `factor` times as fast. */
export const spedUp = (timeline: Timeline, factor: number): Timeline =>
  timeline.map(({ start, duration, speed = 1 }) => ({ start, duration: duration / factor, speed: speed * factor }));
