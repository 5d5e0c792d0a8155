import { type Plane, type Run, spread } from './plane.ts';
import { lowest, mean, median } from './statistics.ts';

export interface Halo {
  /** How far an edge overshoots, as a share of its height. */
  readonly overshoot: number;
  /** How many samples the overshoot lasts. */
  readonly width: number;
}

/** The levels around an edge between two plain areas, in the order of the line: 0 well before it, and 1 well after. */
export type EdgeProfile = readonly number[];

/** In 8-bit levels. A lower edge is lost in noise. */
const LOWEST_EDGE = 30;
const ENOUGH_EDGES = 30;
/** Cameras sharpen about this much, and the picture looks the better for it. */
const VISIBLE_OVERSHOOT = 0.08;

/** A deck's halo has died away within 0.6 microseconds, which is this share of a line. */
const reachIn = ({ width }: Plane): number => Math.max(8, Math.round(width / 90));

function edgesAlong(line: Float32Array, reach: number): EdgeProfile[] {
  const slope = (x: number): number => Math.abs(line[x + 1] - line[x - 1]);
  const leastRise = 2.4 / reach;
  const edges: EdgeProfile[] = [];
  const margin = Math.round(line.length / 20) + reach + 4;
  for (let x = margin; x < line.length - margin; x++) {
    if (slope(x) < LOWEST_EDGE * leastRise || slope(x) <= slope(x - 1) || slope(x) < slope(x + 1)) continue;
    const sides = [x - reach - 4, x + reach].map((start) => [...line.subarray(start, start + 5)]);
    const [from, to] = sides.map(mean);
    const height = Math.abs(to - from);
    const isPlain = sides.every((side) => Math.max(...side) - Math.min(...side) < height / 4);
    const isSteep = (line[x + 1] - line[x - 1]) / (to - from) > leastRise;
    if (height < LOWEST_EDGE || !isPlain || !isSteep) continue;
    edges.push(Array.from(line.subarray(x - reach, x + reach + 1), (level) => (level - from) / (to - from)));
  }
  return edges;
}

export const measureHalo = ([[luma]]: Run): EdgeProfile[] =>
  spread(0, luma.height, 1, 160).flatMap((y) =>
    edgesAlong(luma.read({ x: 0, y, width: luma.width, height: 1 }), reachIn(luma)),
  );

/** What most edges share, on whichever side is worse. A rim that is really there has only a few. */
export function findHalo(runs: readonly (readonly EdgeProfile[])[]): Halo | undefined {
  const found = runs.flat();
  // Soft things hide their halos in their own blur.
  const edges = lowest(found, found.length / 3, (edge) => edge[(edge.length - 3) / 2] - edge[(edge.length + 1) / 2]);
  if (edges.length < ENOUGH_EDGES) return undefined;
  const usual = edges[0].map((_, x) => median(edges.map((edge) => edge[x])));
  const sides = [usual.map((level) => -level), usual.map((level) => level - 1)];
  const overshoot = Math.max(...sides.flat());
  if (overshoot < VISIBLE_OVERSHOOT) return undefined;
  const width = Math.max(...sides.map((side) => side.filter((excess) => excess > overshoot / 5).length)) + 1;
  return { overshoot: Math.round(100 * overshoot) / 100, width };
}
