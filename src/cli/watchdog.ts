// Notices a browser that hangs without dying, as one does on a faulty driver or a lost network drive.
import { Refusal } from '../graph/refusal.ts';

/** One frame of a large model can take a processor many minutes. */
const USUAL_MINUTES = 60;
/** Looks are counted, and not the clock, so that a computer may sleep. */
const LOOKS = 20;
/** Node's timers hold no more than 24 days. */
const MOST_MINUTES = 100_000;

export function patienceOf(setting: string | undefined): number {
  const minutes = setting ? Number(setting) : USUAL_MINUTES;
  if (minutes > 0 && minutes <= MOST_MINUTES) return minutes;
  throw new Refusal(`RETRACE_HANG_MINUTES is "${setting}"; it must be a number above 0 and up to ${MOST_MINUTES}.`);
}

/** Calls `bark` once `read` has given the same answer, or none, for so many minutes. The result stops watching. */
export function watch(read: () => Promise<unknown>, minutes: number, bark: (reason: Refusal) => void): () => void {
  let last: string | undefined;
  let looks = 0;
  const look = async (): Promise<void> => {
    if (++looks === LOOKS) {
      bark(
        new Refusal(
          `the browser made no progress in ${minutes} minutes. If the work is that slow, raise RETRACE_HANG_MINUTES.`,
        ),
      );
    }
    const answer = JSON.stringify(await read());
    if (answer !== last) [last, looks] = [answer, 0];
  };
  const timer = setInterval(() => void look().catch(() => undefined), (60_000 * minutes) / LOOKS);
  return () => clearInterval(timer);
}
