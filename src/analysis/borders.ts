import type { Findings } from './findings.ts';
import { BLACK, type Plane, spread } from './plane.ts';
import { mean, median, quantile, share } from './statistics.ts';

type Sides<Value> = Record<keyof Findings['crop'], Value>;

/** For each line from a side inwards, the mean levels of stretches along it. */
type Profile = readonly (readonly number[])[];
export type Margins = Sides<Profile>;

/** Wider than the bars of any letterbox or pillarbox. */
const WIDEST = 0.3;
/** Wider than the blanking that a capture takes in at one side. */
const WIDEST_BLANKING = 0.05;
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

/**
 * The lines that are black in nearly every picture and end in a straight edge, with those that the edge takes to rise.
 * Black is within `tolerance` of the outermost line, and the edge rises over at most `rise` lines.
 */
function borderWidth(profiles: readonly Profile[], rise: number, tolerance: number): number {
  const depth = profiles[0].length;
  if (depth === 0) return 0;
  const line = (k: number): number[] => profiles.flatMap((profile) => profile[Math.max(0, Math.min(k, depth - 1))]);
  const black = Math.max(BLACK, median(line(0)));
  if (black > BRIGHTEST_BLACK) return 0;
  let width = 0;
  while (width < depth && quantile(line(width), 0.9) <= black + tolerance) width++;
  if (width === 0 || width === depth) return 0;

  // Dark content also ends somewhere, but gradually, or at a different depth from place to place.
  const [before, after, inside] = [line(width - 2), line(width + rise), line(width + rise + 16)];
  const lit = before
    .map((level, k) => ({ atEdge: after[k] - level, inAll: inside[k] - level }))
    .filter(({ inAll }) => inAll > 2 * STEP);
  if (lit.length < 0.2 * before.length || share(lit, ({ atEdge, inAll }) => atEdge > 0.45 * inAll) < 0.7) return 0;

  const [last, risen] = [width + rise, 0.15 * mean(before) + 0.85 * mean(after)];
  while (width < last && mean(line(width)) < risen) width++;
  return width;
}

export function findBorders(pictures: readonly Margins[]): Sides<number> {
  const opposite = (sides: readonly (keyof Margins)[], rise: number): number[] => {
    const widths = sides.map((side) => {
      const profiles = pictures.map((margins) => margins[side]);
      // The second try is for borders that ring, or that the picture's brightness leaks into.
      return borderWidth(profiles, rise, STEP) || borderWidth(profiles, rise, 3 * STEP);
    });
    // Bars come in pairs. A wide black band on its own is a night sky, or a wall in shadow.
    const widestAlone = Math.max(24, (WIDEST_BLANKING / WIDEST) * pictures[0][sides[0]].length);
    return widths.map((width, k) => (width <= widestAlone || widths[1 - k] >= width / 2 ? width : 0));
  };
  // A tape's bandwidth softens the side edges; lines start and end at once.
  const [left, right] = opposite(['left', 'right'], 5);
  const [top, bottom] = opposite(['top', 'bottom'], 2);
  return { left, top, right, bottom };
}
