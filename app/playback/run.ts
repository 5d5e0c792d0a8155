import { create } from 'zustand';
import { valueOf } from '../../src/graph/ratio.ts';
import { useStudio } from '../store.ts';
import { selectionOf, useTimeline } from '../timeline/store.ts';
import { type Course, courseFrom, frameAfter, isOver } from './course.ts';
import { type Clock, startSound } from './sound.ts';
import { usePlaying } from './store.ts';

/** Faster than this, or backwards, sound is only noise. */
const FASTEST_HEARD = 2;

/** Playback from one start to the next stop. */
export interface Run {
  readonly course: Course;
  /** Steps a second. */
  readonly rate: number;
  /** How many steps have passed, by the sound where there is any. It never goes back. */
  position(): number;
}

export const useRun = create<{ readonly run?: Run }>(() => ({}));

export const nextPaint = (): Promise<number> => new Promise((resume) => requestAnimationFrame(resume));

function wallClock(): Clock {
  const origin = performance.now();
  return () => (performance.now() - origin) / 1000;
}

/** Moves the playhead by the clock, from where it is, until the end or `signal`. The viewer keeps up as well as it can. */
export async function play(signal: AbortSignal): Promise<void> {
  const { tape, built, frame, exportSettings } = useStudio.getState();
  if (!tape || !built) return;
  const { speed } = usePlaying.getState();
  const { timeline, length, format } = built.outline;
  const course = courseFrom(frame, speed, length, selectionOf(useTimeline.getState(), length));
  const rate = valueOf(format.rate);
  const [from, first, to] = [course.start, course.range[0], course.range[1] + 1].map((n) => n / rate);
  const programme = { timeline, from, to, loopFrom: course.loops ? first : undefined, speed, options: exportSettings };
  const isHeard = speed > 0 && speed <= FASTEST_HEARD && tape.probe.audio.length > 0;
  usePlaying.setState({ soundError: undefined });
  useStudio.setState({ frame: course.start });
  const clock = (isHeard ? await startSound(tape, programme, signal) : undefined) ?? wallClock();

  let furthest = 0;
  const run: Run = {
    course,
    rate: rate * Math.abs(speed),
    position: () => (furthest = Math.max(furthest, clock() * run.rate)),
  };
  // A seek stops playback a moment before the signal tells of it.
  const goesOn = (): boolean => !signal.aborted && useStudio.getState().playing;
  if (!goesOn()) return;
  useRun.setState({ run });
  signal.addEventListener('abort', () => useRun.setState({ run: undefined }));
  while (goesOn()) {
    const steps = Math.floor(run.position());
    useStudio.setState({ frame: frameAfter(course, steps), playing: !isOver(course, steps) });
    await nextPaint();
  }
}
