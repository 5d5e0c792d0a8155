import { type Frame, type Plane, spread } from '../plane.ts';
import { mean, median, share } from '../statistics.ts';
import type { Measure } from './measure.ts';

/** What a deck shows where the tape has no recording. */
export const BLANKS = ['blue', 'snow'] as const;

const GRID = 24;
/** In 8-bit levels: how far a blue screen strays from its one colour. */
const EVEN = 8;
/** The rest may be the deck's lettering. */
const BLUE_SHARE = 0.8;
/** In 8-bit levels: the least deviation of snow. The noise of a dark or blank picture is fainter. */
const FAINTEST_SNOW = 10;
/** Snow correlates less than this with the lines below it, and with the frames before it. */
const UNRELATED = 0.35;

interface Sketch {
  /** Each plane's levels on the grid. */
  readonly planes: readonly (readonly number[])[];
  /** Luma, two lines of the same field lower. */
  readonly below: readonly number[];
}

/** The margins are left out, with their borders and head switching. */
function gridOf(plane: Plane, down = 0): number[] {
  const [columns, rows] = [plane.width, plane.height].map((side) => spread(side >> 3, side - (side >> 3), 1, GRID));
  return rows.flatMap((y) => columns.map((x) => plane.at(x, Math.min(y + down, plane.height - 1))));
}

function covariance(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  return mean(a.map((level, k) => (level - meanA) * (b[k] - meanB)));
}

/** A sky is paler and less saturated, and shades from one side to the other. */
function isBlue({ planes }: Sketch): boolean {
  if (planes.length < 3) return false;
  const colour = planes.map(median);
  const [luma, cb, cr] = colour;
  const isEven = (levels: readonly number[], plane: number): boolean =>
    share(levels, (level) => Math.abs(level - colour[plane]) <= EVEN) >= BLUE_SHARE;
  return luma < 110 && cb > 175 && cr < 135 && planes.every(isEven);
}

function isSnow({ planes: [luma, ...chroma], below }: Sketch, earlier?: Sketch): boolean {
  const variance = covariance(luma, luma);
  const neighbours = earlier ? [below, earlier.planes[0]] : [below];
  return (
    variance > FAINTEST_SNOW ** 2 &&
    chroma.every((levels) => Math.abs(mean(levels) - 128) <= EVEN) &&
    neighbours.every((other) => covariance(luma, other) < UNRELATED * variance)
  );
}

/** The frame's place in `BLANKS`, if it is one of them. */
export const blankMeasure: Measure<Sketch> = {
  key: 'blank-1',
  width: 1,
  // A card that has lost the signal repeats frames, so the one before says nothing.
  reach: 3,
  sketch: (frame: Frame) => ({ planes: frame.map((plane) => gridOf(plane)), below: gridOf(frame[0], 4) }),
  read(sketches) {
    if (isBlue(sketches[0])) return [BLANKS.indexOf('blue')];
    return isSnow(sketches[0], sketches.at(this.reach)) ? [BLANKS.indexOf('snow')] : [];
  },
};
