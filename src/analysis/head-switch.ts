import { BLACK, type Plane, type Run, spread } from './plane.ts';
import { median } from './statistics.ts';

/** The mean squared difference of a row from the one above it in its field. */
interface Seam {
  readonly inPlace: number;
  /** The least difference at any sideways displacement. */
  readonly aligned: number;
}

/** A picture's seams, from the bottom row up. */
export type Seams = readonly Seam[];

/** The heads switch within this many lines of a 480-line picture's end. */
const DEEPEST = 16;
/** The rows above those, which show how much rows differ in this scene. */
const CONTEXT = 12;
const CELLS = 160;
/** The largest displacement tried, in cells. */
const REACH = 16;

function seamsOf(luma: Plane): Seams {
  const cell = Math.max(1, Math.floor(luma.width / CELLS));
  const columns = spread(0, luma.width, cell, Math.floor(luma.width / cell));
  const depth = Math.max(DEEPEST, Math.round((DEEPEST * luma.height) / 480)) + CONTEXT;
  if (columns.length < 4 * REACH || luma.height < 2 * depth) return [];
  const rows = Array.from({ length: depth + 2 }, (_, k) =>
    Float32Array.from(columns, (x) => luma.rowMean(x, luma.height - 1 - k, cell)),
  );
  return rows.slice(2).map((above, k) => {
    const row = rows[k];
    const differences = Array.from({ length: 2 * REACH + 1 }, (_, lag) => {
      let total = 0;
      for (let i = 0; i < row.length; i++) {
        const from = i + lag - REACH;
        // A displaced line brings in blanking or more picture. On a plain floor the blanking is all that shows of it.
        const inside = from >= 0 && from < row.length;
        total += inside ? (row[i] - above[from]) ** 2 : Math.min((row[i] - BLACK) ** 2, (row[i] - above[i]) ** 2);
      }
      return total / row.length;
    });
    return { inPlace: differences[REACH], aligned: Math.min(...differences) };
  });
}

export const measureSeams = (run: Run): Seams[] => run.filter((_, n) => n % 2 === 0).map(([luma]) => seamsOf(luma));

/** How many lines at the bottom are torn in most pictures. */
export function findHeadSwitch(pictures: readonly Seams[]): number {
  const seams = pictures[0].map((_, k) => ({
    inPlace: median(pictures.map((picture) => picture[k].inPlace)),
    aligned: median(pictures.map((picture) => picture[k].aligned)),
  }));
  for (let k = seams.length - CONTEXT - 1; k >= 0; k--) {
    const usual = median(seams.slice(k + 1, k + 1 + CONTEXT).map(({ inPlace }) => inPlace));
    const { inPlace, aligned } = seams[k];
    if (inPlace < 2.5 * usual + 1) continue;
    // A level edge in the scene is a seam too, but no displacement closes it, and the rows under it agree again.
    const displaced = inPlace - aligned > 0.5 * (inPlace - usual);
    const ragged = k >= 3 && seams.slice(0, k).every((seam) => seam.inPlace > 4 * usual + 4);
    if (displaced || ragged) return k + 1;
  }
  return 0;
}
