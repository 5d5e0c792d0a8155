import { type Format, SUBSAMPLING } from '../graph/format.ts';
import type { Findings } from './findings.ts';
import { type Frame, type Plane, type Run, spread } from './plane.ts';
import { lowest, median } from './statistics.ts';

export type Shift = Findings['chroma_shift'];
type Subsampling = readonly [across: number, down: number];

/** A patch's size, and the largest shift tried, in luma samples of a field or a progressive frame. */
const PATCH = { width: 32, height: 12 };
const REACH = { x: 10, y: 4 };
const LAGS = { x: 2 * REACH.x + 1, y: 2 * REACH.y + 1 };
/** Room around a patch for the lags and the gradients. */
const MARGIN = { x: REACH.x + 6, y: REACH.y + 2 };
const PATCHES = 24;
/** Less than this is in place, as far as edges in a scene can tell. */
const NEGLIGIBLE = 0.6;

interface Patch {
  readonly frame: Frame;
  /** The corner, in chroma samples. */
  readonly x: number;
  readonly y: number;
}

/** Slopes across and down per luma sample, interleaved. They span 8 luma samples across, where colour is soft. */
function gradients(plane: Plane, x: number, y: number, width: number, height: number, unit: Subsampling): Float32Array {
  const [across, down] = unit;
  const half = 4 / across;
  const slopes = new Float32Array(2 * width * height);
  for (let row = y, at = 0; row < y + height; row++) {
    for (let column = x; column < x + width; column++) {
      const [left, right] = [plane.rowMean(column - half, row, half), plane.rowMean(column + 1, row, half)];
      const above = plane.rowMean(column - half, row - 1, 2 * half + 1);
      const below = plane.rowMean(column - half, row + 1, 2 * half + 1);
      slopes[at++] = (right - left) / (4 + across);
      slopes[at++] = (below - above) / (4 * down);
    }
  }
  return slopes;
}

/** How much the colour changes within a patch, from a few long averages that noise hardly moves. */
function colourContrast({ frame, x, y }: Patch, [across, down]: Subsampling): number {
  const length = PATCH.width / across / 2;
  let total = 0;
  for (const plane of frame.slice(1)) {
    const quarter = (right: number, lower: number): number => {
      const [column, row] = [x + right * length, y + lower * (PATCH.height / down - 2)];
      return plane.rowMean(column, row, length) + plane.rowMean(column, row + 1, length);
    };
    const [a, b, c, d] = [quarter(0, 0), quarter(1, 0), quarter(0, 1), quarter(1, 1)];
    total += 2 * (a + c - b - d) ** 2 + (a + b - c - d) ** 2;
  }
  return total;
}

/** For each lag, the share of the patch's colour edges that luma's edges explain, whichever way either slopes. */
function agreement({ frame: [luma, cb, cr], x, y }: Patch, unit: Subsampling): Float32Array {
  const [across, down] = unit;
  const [width, height] = [PATCH.width / across, PATCH.height / down];
  const [blue, red] = [cb, cr].map((plane) => gradients(plane, x, y, width, height, unit));
  const colourEnergy = blue.reduce((total, slope, i) => total + slope ** 2 + red[i] ** 2, 1);
  const span = PATCH.width + 2 * REACH.x;
  const edges = gradients(luma, x * across - REACH.x, y * down - REACH.y, span, PATCH.height + 2 * REACH.y, [1, 1]);

  return new Float32Array(LAGS.x * LAGS.y).map((_, lag) => {
    const corner = (LAGS.y - 1 - Math.floor(lag / LAGS.x)) * span + LAGS.x - 1 - (lag % LAGS.x);
    let [withBlue, withRed, energy] = [0, 0, 1];
    for (let row = 0, i = 0; row < height; row++) {
      for (let column = 0, at = 2 * (corner + row * down * span); column < width; column++, i += 2, at += 2 * across) {
        const slopeX = edges[at];
        const slopeY = edges[at + 1];
        withBlue += slopeX * blue[i] + slopeY * blue[i + 1];
        withRed += slopeX * red[i] + slopeY * red[i + 1];
        energy += slopeX * slopeX + slopeY * slopeY;
      }
    }
    return (withBlue ** 2 + withRed ** 2) / (energy * colourEnergy);
  });
}

/** The lag at which the patches agree best, between samples; nothing if no lag stands out. */
function peakOf(surfaces: readonly Float32Array[]): Shift[] {
  const total = new Float32Array(LAGS.x * LAGS.y);
  // Squaring lets the patches whose colour follows their luma speak for the rest.
  for (const surface of surfaces) surface.forEach((value, lag) => (total[lag] += value ** 2 / surfaces.length));
  const best = Math.max(...total);
  const at = total.indexOf(best);
  const [x, y] = [(at % LAGS.x) - REACH.x, Math.floor(at / LAGS.x) - REACH.y];
  if (best < 0.03 || Math.abs(x) === REACH.x || Math.abs(y) === REACH.y) return [];
  const between = (step: number): number => {
    const [before, after] = [Math.log(total[at - step] / best), Math.log(total[at + step] / best)];
    return (before - after) / (2 * (before + after)) || 0;
  };
  return [{ x: x + between(1), y: y + between(LAGS.x) }];
}

function patchesOf(frame: Frame, [across, down]: Subsampling): Patch[] {
  const { width, height } = frame[0];
  // Borders and head switching have edges of their own, which do not move with the colour.
  const [left, top] = [MARGIN.x + (width >> 5), MARGIN.y + (height >> 5)];
  return spread(top, height - top, PATCH.height, 32).flatMap((y) =>
    spread(left, width - left, PATCH.width / 2, 40)
      .filter((x) => x + PATCH.width <= width - left)
      .map((x) => ({ frame, x: Math.floor(x / across), y: Math.floor(y / down) })),
  );
}

/** The shifts that a run's first and last frames show. */
export function measureChromaShift(run: Run, { layout, siting }: Format, fielded: boolean): Shift[] {
  if (run[0].length < 3) return [];
  const unit = SUBSAMPLING[layout];
  const [across, down] = unit;
  const sitedX = siting === 'center' ? (across - 1) / 2 : 0;
  // In fields, 4:2:0 chroma lies half a line lower on average: by nothing in the top field, and a line in the bottom.
  const sitedY = ((siting === 'top_left' ? 0 : down - 1) + (fielded ? down - 1 : 0)) / 2;

  return [...new Set([run[0], run[run.length - 1]])].flatMap((frame) => {
    const views = fielded ? [0, 1].map((parity) => frame.map((plane) => plane.field(parity))) : [frame];
    const patches = views.flatMap((view) =>
      lowest(patchesOf(view, unit), PATCHES / views.length, (patch) => -colourContrast(patch, unit)),
    );
    // A chroma sample that lies right of its index shows what luma shows further right, which reads as a negative lag.
    return peakOf(patches.map((patch) => agreement(patch, unit))).map(({ x, y }) => ({
      x: x + sitedX,
      y: y * views.length + sitedY,
    }));
  });
}

/** The median shift, on each axis where it is neither negligible nor within the pictures' disagreement. */
export function findChromaShift(shifts: readonly Shift[]): Shift {
  const along = (axis: keyof Shift): number => {
    const values = shifts.map((shift) => shift[axis]);
    const middle = median(values);
    const scatter = median(values.map((value) => Math.abs(value - middle)));
    return Math.abs(middle) < Math.max(NEGLIGIBLE, 2 * scatter) ? 0 : Math.round(10 * middle) / 10;
  };
  return { x: along('x'), y: along('y') };
}
