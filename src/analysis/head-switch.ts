// Head switching: the last lines of each field are read by the other head, and lie sideways of the rest.
import { BLACK, type Plane, type Run } from './plane.ts';
import { mean, median, quantile } from './statistics.ts';

/** How a row joins the one above it in its field. */
interface Seam {
  /** The correlation of their slopes, as they lie. */
  readonly inPlace: number;
  /** The best correlation at any displacement that is too large for a slanting edge. */
  readonly displaced: number;
  /** How much further in the blanking reaches, at the left and the right, in cells. */
  readonly blanking: readonly number[];
}

/** A picture's seams, from the bottom row up. */
export type Seams = readonly Seam[];

/** The heads switch within this many lines of a 480-line picture's end. */
const DEEPEST = 20;
/** The rows above those, which show how rows join in this scene. */
const CONTEXT = 32;
const CELLS = 240;
/** The displacements that count as in place, and the largest that is tried, in cells. */
const [NEAR, REACH] = [1, 24];
/** In 8-bit levels: a slope that counts half. Noise so counts for little, and one strong edge cannot speak for the line. */
const STEEP = 10;
/** In 8-bit levels: blanking is no brighter than this, and the picture beside it must be, for it to show. */
const DARK = BLACK + 26;

interface Row {
  /** Of unit length, unless the row is plain. */
  readonly slopes: Float32Array;
  readonly blanking: readonly number[];
}

/** The dark cells at the start of a row, or NaN if they fade into the picture as a shadow does. */
function blankingOf(levels: Float32Array): number {
  const cells = levels.findIndex((level) => level > DARK);
  if (cells < 0 || cells > 2 * REACH) return NaN;
  const [dark, lit] = [levels[Math.max(0, cells - 2)], Math.min(...levels.subarray(cells + 1, cells + 5))];
  return cells === 0 || lit > dark + 2 * STEEP ? cells : NaN;
}

function readRow(luma: Plane, y: number, cell: number): Row {
  const levels = Float32Array.from({ length: luma.width / cell }, (_, k) => luma.rowMean(k * cell, y, cell));
  const slopes = levels
    .slice(2)
    .map((level, k) => Math.sign(level - levels[k]) / (1 + (STEEP / (level - levels[k])) ** 2));
  const level = slopes.reduce((total, slope) => total + slope, 0) / slopes.length;
  const length = Math.sqrt(slopes.reduce((total, slope) => total + (slope - level) ** 2, 0.0003 * slopes.length));
  return {
    slopes: slopes.map((slope) => (slope - level) / length),
    blanking: [levels, levels.toReversed()].map(blankingOf),
  };
}

function seamOf(row: Row, above: Row): Seam {
  let [inPlace, displaced] = [0, 0];
  for (let lag = -REACH; lag <= REACH; lag++) {
    let sum = 0;
    const end = row.slopes.length - Math.max(0, lag);
    for (let k = Math.max(0, -lag); k < end; k++) sum += row.slopes[k] * above.slopes[k + lag];
    if (Math.abs(lag) <= NEAR) inPlace = Math.max(inPlace, sum);
    else displaced = Math.max(displaced, sum);
  }
  return { inPlace, displaced, blanking: row.blanking.map((cells, side) => cells - above.blanking[side]) };
}

function seamsOf(luma: Plane): Seams {
  const cell = Math.max(2, Math.round(luma.width / CELLS));
  const depth = Math.max(DEEPEST, Math.round((DEEPEST * luma.height) / 480)) + CONTEXT;
  if (luma.width < 6 * REACH || luma.height < 2 * depth) return [];
  const rows = Array.from({ length: depth + 2 }, (_, k) => readRow(luma, luma.height - 1 - k, cell));
  return rows.slice(2).map((above, k) => seamOf(rows[k], above));
}

export const measureSeams = (run: Run): Seams[] => run.filter((_, n) => n % 2 === 0).map(([luma]) => seamsOf(luma));

/** In cells: blanking that comes in by less is a soft border's own unevenness. */
const LEAST_BLANKING = 3;

/** What most pictures show of each seam. A thing in the scene moves from row to row, and so fades out. */
const typicalSeams = (pictures: readonly Seams[]): Seam[] =>
  pictures[0].map((_, k) => ({
    inPlace: mean(pictures.map((seams) => seams[k].inPlace)),
    displaced: mean(pictures.map((seams) => seams[k].displaced)),
    blanking: [0, 1].map((side) => median(pictures.map((seams) => seams[k].blanking[side] || 0))),
  }));

/** How much better the rows join when one is displaced. */
const slip = ({ inPlace, displaced }: Seam): number => displaced - inPlace;

/** Bricks and tilted grids have seams that a displacement closes, but they have them all the way up. */
function isDisplaced(seam: Seam, context: readonly Seam[]): boolean {
  const [inPlace, displaced] = (['inPlace', 'displaced'] as const).map((part) =>
    median(context.map((row) => row[part])),
  );
  const worst = Math.max(...context.map(slip));
  const isUnique = slip(seam) > worst + Math.max(0.08, worst - (displaced - inPlace));
  // A level edge in the scene breaks the join too, but no displacement mends it.
  const isMended = seam.displaced > displaced + Math.max(0.08, 0.25 * (inPlace - seam.inPlace));
  return isUnique && isMended;
}

/** On a plain floor, all that shows of a tear is the blanking that it brings in at one side. */
const bringsBlanking = (seam: Seam, context: readonly Seam[]): boolean =>
  seam.blanking.some(
    (cells, side) => cells >= LEAST_BLANKING && context.every(({ blanking }) => Math.abs(blanking[side]) < cells - 1),
  );

/** How many lines at the bottom lie under a seam that is torn in most pictures. */
export function findHeadSwitch(pictures: readonly Seams[]): number {
  const seams = typicalSeams(pictures);
  const isTorn = (seam: Seam, k: number): boolean => {
    // The other field's seam, and a line that is torn along a part of it, are no context.
    const context = seams.slice(k + 3, k + 1 + CONTEXT);
    // A scene with lettering in it has many rows that hardly join.
    const joins = context.map(({ inPlace }) => inPlace);
    const isBroken = seam.inPlace < 0.85 * quantile(joins, 0.15);
    return isBroken && (isDisplaced(seam, context) || bringsBlanking(seam, context));
  };
  return seams.slice(0, -CONTEXT).findLastIndex(isTorn) + 1;
}
