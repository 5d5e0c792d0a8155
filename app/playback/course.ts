import type { FrameRange } from '../../src/graph/channel.ts';

/** The frames that playback goes through, a step at a time. */
export interface Course {
  readonly start: number;
  readonly direction: 1 | -1;
  readonly range: FrameRange;
  readonly loops: boolean;
}

/** It loops a selection, and otherwise runs to the end. With nothing ahead of it, it starts from the other end. */
export function courseFrom(frame: number, speed: number, length: number, selection?: FrameRange): Course {
  const range = selection ?? [0, length - 1];
  const [near, far] = speed > 0 ? range : [range[1], range[0]];
  const hasRoom = frame >= range[0] && frame <= range[1] && frame !== far;
  return { start: hasRoom ? frame : near, direction: speed > 0 ? 1 : -1, range, loops: selection !== undefined };
}

export function frameAfter({ start, direction, range: [first, last], loops }: Course, steps: number): number {
  const [frame, count] = [start + direction * steps, last - first + 1];
  return loops ? first + ((((frame - first) % count) + count) % count) : Math.max(first, Math.min(frame, last));
}

/** Whether the last frame has had its time. */
export const isOver = ({ start, direction, range: [first, last], loops }: Course, steps: number): boolean =>
  !loops && steps > (direction > 0 ? last - start : start - first);

const FASTEST = 8;

/** J and L: each press in the same direction doubles the speed. A speed of 0 is a stop. */
export const shuttled = (speed: number, direction: 1 | -1): number =>
  direction * (Math.sign(speed) === direction ? Math.min(2 * Math.abs(speed), FASTEST) : 1);
