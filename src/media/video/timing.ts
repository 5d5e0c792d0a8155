import { checkRate } from '../../graph/format.ts';
import { type Ratio, ratio, valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Edit } from '../edits.ts';
import { firstWhere } from '../packets.ts';

/** A day at 60 frames a second. */
export const MOST_FRAMES = 24 * 3600 * 60;

export const tooLong = (): Refusal =>
  new Refusal(`its timestamps span more than the ${MOST_FRAMES} frames that Retrace reads.`);

/** A lone picture has no rate of its own. */
export const STILL_RATE: Ratio = [25, 1];

const STANDARD_RATES = [
  ...[15, 24, 30, 48, 60, 120].map((rate) => ratio(rate * 1000, 1001)),
  ...[10, 12, 15, 20, 24, 25, 30, 48, 50, 60, 100, 120].map((rate) => ratio(rate, 1)),
];

/** The rate that the recorder aimed at, from ascending timestamps in ticks. Gaps and jitter do not move it. */
export function nominalRate(times: Float64Array, timescale: number): Ratio | undefined {
  const steps = times
    .map((time, index) => time - times[index - 1])
    .filter((step) => step > 0)
    .sort();
  if (steps.length === 0) return undefined;

  // Lost frames only lengthen steps, so the search starts below the median.
  let period = steps[Math.floor(steps.length / 3)];
  let regular = steps;
  for (let pass = 0; pass < 3; pass++) {
    regular = steps.filter((step) => step > 0.4 * period && step < 1.6 * period);
    period = regular.reduce((sum, step) => sum + step) / regular.length;
  }
  const measured = timescale / period;
  const steady = regular[0] === regular[regular.length - 1];
  const distance = (rate: Ratio): number => Math.abs(valueOf(rate) / measured - 1);
  const nearest = STANDARD_RATES.reduce((best, rate) => (distance(rate) < distance(best) ? rate : best));
  if (distance(nearest) < (steady ? 0.0004 : 0.015)) return nearest;
  return steady ? ratio(timescale, regular[0]) : ratio(Math.round(measured * 1000), 1000);
}

/** How many pictures in a row must be off their frames before it counts as more than jitter. */
const PERSISTENCE = 4;

/** Gives each picture a frame, from ascending positions in frames. A picture that is crowded out shares its frame. */
export function assignFrames(positions: readonly number[]): number[] {
  let frame = Math.round(positions[0]) - 1;
  return positions.map((_, index) => {
    let [least, most] = [Infinity, -Infinity];
    for (let ahead = 0; ahead < PERSISTENCE && index + ahead < positions.length; ahead++) {
      const lateness = positions[index + ahead] - (frame + 1 + ahead);
      [least, most] = [Math.min(least, lateness), Math.max(most, lateness)];
    }
    frame += most < -0.5 ? 0 : 1 + Math.max(Math.round(least), 0);
    return frame;
  });
}

/** A track at a constant rate. */
export interface Schedule {
  /** When frame 0 plays, on the clock of the edits. */
  readonly start: number;
  /** For each frame, the index of the timestamp whose picture it shows. */
  readonly shows: Int32Array;
}

/** Lays ascending timestamps on a constant rate. The picture before a gap is held. */
export function schedule(times: Float64Array, timescale: number, edits: readonly Edit[], rate: Ratio): Schedule {
  checkRate(rate);
  const perSecond = valueOf(rate);
  // Edits are counted on a coarser clock than pictures, so their ends miss the pictures that they mean by a little.
  const firstFrom = (time: number): number =>
    firstWhere(times.length, (index) => times[index] / timescale >= time - 0.25 / perSecond);

  const pictures: number[] = [];
  const seconds: number[] = [];
  for (const { at, from, duration } of edits) {
    for (let index = firstFrom(from), end = firstFrom(from + duration); index < end; index++) {
      pictures.push(index);
      seconds.push(at + times[index] / timescale - from);
    }
    if (pictures.length > MOST_FRAMES) throw tooLong();
  }
  if (pictures.length === 0) throw new Refusal('it has no pictures to show.');

  const frames = assignFrames(seconds.map((time) => (time - seconds[0]) * perSecond));
  const length = frames[frames.length - 1] + 1;
  if (!(length <= MOST_FRAMES)) throw tooLong();
  const shows = new Int32Array(length);
  pictures.forEach((picture, index) => shows.fill(picture, frames[index], frames.at(index + 1)));
  return { start: seconds[0], shows };
}
