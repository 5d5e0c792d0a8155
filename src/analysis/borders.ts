import type { Findings } from './findings.ts';
import { BLACK, type Plane, spread } from './plane.ts';
import { mean, median, quantile, share } from './statistics.ts';

type Sides<Value> = Record<keyof Findings['crop'], Value>;

/** For each line from a side inwards, the mean levels of stretches along it. */
type Profile = readonly (readonly number[])[];
export type Margins = Sides<Profile>;

/** Wider than the bars of any letterbox or pillarbox. */
const WIDEST = 0.3;
/** NTSC's set-up puts black 16 levels up when a capture does not remove it. */
const BRIGHTEST_BLACK = BLACK + 18;
/** The least difference of level that is not noise, once averaged over a stretch. */
const STEP = 4;

function topProfile(luma: Plane): Profile {
  const length = Math.min(16, luma.width);
  const stretches = spread(0, luma.width, length, 24);
  return Array.from({ length: Math.floor(WIDEST * luma.height) }, (_, y) =>
    stretches.map((x) => luma.rowMean(x, y, length)),
  );
}

export const measureMargins = (luma: Plane): Margins => ({
  left: topProfile(luma.transposed()),
  top: topProfile(luma),
  right: topProfile(luma.transposed().upsideDown()),
  bottom: topProfile(luma.upsideDown()),
});

/** The lines that are black in every picture and end in a straight edge, with those that the edge takes to rise. */
function borderWidth(profiles: readonly Profile[], rise: number): number {
  const depth = profiles[0].length;
  if (depth === 0) return 0;
  const line = (k: number): number[] => profiles.flatMap((profile) => profile[Math.min(k, depth - 1)]);
  const outermost = median(line(0));
  if (outermost > BRIGHTEST_BLACK) return 0;

  const black = Math.max(BLACK, outermost);
  const tolerance = STEP + 2 * (outermost - quantile(line(0), 0.15));
  let width = 0;
  while (width < depth && quantile(line(width), 0.9) <= black + Math.min(tolerance, 3 * STEP)) width++;
  if (width === 0 || width === depth) return 0;

  // Dark content also ends somewhere, but gradually, or at a different depth from place to place.
  const [edge, inside] = [line(width + rise), line(width + 4 * rise)];
  const lit = edge.map((level, k) => ({ level, beyond: inside[k] })).filter(({ beyond }) => beyond > black + 2 * STEP);
  const abrupt = share(lit, ({ level, beyond }) => level - black > 0.4 * (beyond - black));
  if (lit.length < 0.2 * edge.length || abrupt < 0.7) return 0;

  const [last, risen] = [width + rise, black + 0.85 * (mean(edge) - black)];
  while (width < last && mean(line(width)) < risen) width++;
  return width;
}

export function findBorders(pictures: readonly Margins[]): Sides<number> {
  const width = (side: keyof Margins, rise: number): number =>
    borderWidth(
      pictures.map((margins) => margins[side]),
      rise,
    );
  // A tape's bandwidth softens the side edges; lines start and end at once.
  return { left: width('left', 5), top: width('top', 2), right: width('right', 5), bottom: width('bottom', 2) };
}
