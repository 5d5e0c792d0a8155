// Tape narrows the signal along the line and leaves it whole down the picture, where a lens or a codec treats both alike.
import { type Plane, type Run, spread } from './plane.ts';
import { lowest, median, quantile } from './statistics.ts';

/** Ratios in dB, which grow as the line's band narrows. One that the picture cannot show is NaN. */
export interface Bandwidths {
  /** Fine detail down the picture against that along the line, beyond what coarse detail has: a shelf is level at every scale. */
  readonly lumaDetail: number;
  /** The same in the plainest blocks, where it shows noise that is streaked along the line. */
  readonly lumaNoise: number;
  readonly chromaNoise: number;
  /** The steepness of colour's edges down the picture, against that along the line. It outlasts compression. */
  readonly chromaEdges: number;
  /** The steepness of luma's edges against that of colour's, both along the line. */
  readonly chromaBlur: number;
}

/** The taps' spacing at 720x480, in luma samples. It centres the bands on 3.4 MHz and 0.85 MHz, just above VHS's. */
const SPACING = { luma: 2, chroma: 8 };
const COARSE = 3;
/** A block has this many readings each way. */
const READINGS = 8;
/** The power of rounding to 8 bits, below which a ratio means nothing. */
const FLOOR = 0.08;

/** In luma samples at 720x480. An edge's steepness is the share of its height that it rises in this length. */
const RISE = 4;
/** In 8-bit levels. */
const LOWEST_EDGE = { luma: 20, chroma: 8 };
const FEWEST_EDGES = 20;

type Powers = readonly [across: number, down: number];

/** The mean square of a fourth difference, scaled so that white noise gives its variance. */
function bandPower(plane: Plane, xs: readonly number[], ys: readonly number[], dx: number, dy: number): number {
  let total = 0;
  for (const y of ys) {
    for (const x of xs) {
      const near = plane.at(x - dx, y - dy) + plane.at(x + dx, y + dy);
      const far = plane.at(x - 2 * dx, y - 2 * dy) + plane.at(x + 2 * dx, y + 2 * dy);
      total += (6 * plane.at(x, y) - 4 * near + far) ** 2;
    }
  }
  return total / (70 * xs.length * ys.length) + FLOOR;
}

function measureBlocks(plane: Plane, [dx, dy]: readonly number[]): { fine: Powers; coarse: Powers }[] {
  const places = (length: number, step: number): number[][] => {
    const margin = Math.max(2 * COARSE * step, 2 * step + (length >> 5));
    return spread(margin, length - margin, 3 * READINGS, 12).map((first) =>
      Array.from({ length: READINGS }, (_, k) => first + 3 * k),
    );
  };
  return places(plane.height, dy).flatMap((ys) =>
    places(plane.width, dx).map((xs) => ({
      fine: [bandPower(plane, xs, ys, dx, 0), bandPower(plane, xs, ys, 0, dy)],
      coarse: [bandPower(plane, xs, ys, COARSE * dx, 0), bandPower(plane, xs, ys, 0, COARSE * dy)],
    })),
  );
}

function anisotropy(blocks: ReturnType<typeof measureBlocks>): { detail: number; noise: number } {
  if (blocks.length === 0) return { detail: NaN, noise: NaN };
  const tilt = ([across, down]: Powers): number => 10 * Math.log10(down / across);
  const busy = lowest(blocks, blocks.length / 4, ({ coarse }) => -Math.min(...coarse));
  const plain = lowest(blocks, blocks.length / 2, ({ coarse }) => Math.max(...coarse));
  return {
    detail: median(busy.map(({ fine, coarse }) => tilt(fine) - tilt(coarse))),
    noise: median(plain.map(({ fine }) => tilt(fine))),
  };
}

/** The steps between two levels along a line. Thin lines and texture, which rise by more than their step, are left out. */
function findEdges(line: Float32Array, rise: number, lowestEdge: number): { height: number; steepness: number }[] {
  const slope = (x: number): number => Math.abs(line[x + rise] - line[x]);
  const edges = [];
  for (let x = 3 * rise + (line.length >> 4); x + 4 * rise < line.length - (line.length >> 4); x++) {
    if (slope(x) <= slope(x - 1) || slope(x) < slope(x + 1) || slope(x) < Math.max(slope(x - rise), slope(x + rise)))
      continue;
    const height = Math.abs(line[x + 4 * rise] + line[x + 3 * rise] - line[x - 2 * rise] - line[x - 3 * rise]) / 2;
    if (height > lowestEdge && slope(x) < 1.3 * height) edges.push({ height, steepness: slope(x) / height });
  }
  return edges;
}

/** Of the highest edges along the rows, in dB. Most things are soft for reasons of their own, so the steeper ones count. */
function steepnessOf(planes: readonly Plane[], rise: number, lowestEdge: number): number {
  const edges = planes.flatMap((plane) =>
    spread(plane.height >> 4, plane.height - (plane.height >> 4), 1, 80).flatMap((y) =>
      findEdges(plane.read({ x: 0, y, width: plane.width, height: 1 }), rise, lowestEdge),
    ),
  );
  if (edges.length < FEWEST_EDGES) return NaN;
  const highest = lowest(edges, Math.max(FEWEST_EDGES, edges.length / 4), ({ height }) => -height);
  return (
    20 *
    Math.log10(
      quantile(
        highest.map(({ steepness }) => steepness),
        0.7,
      ),
    )
  );
}

export function measureBandwidths([[luma, ...chroma]]: Run): Bandwidths {
  // A capture that was scaled up has its bands that much lower.
  const [wider, taller] = [luma.width / 720, luma.height / 520].map((scale) => Math.max(1, Math.round(scale)));
  const inSamples = (plane: Plane, length: number): number[] =>
    [(wider * plane.width) / luma.width, (taller * plane.height) / luma.height].map((scale) =>
      Math.round(length * scale),
    );
  const brightness = anisotropy(measureBlocks(luma, inSamples(luma, SPACING.luma)));
  const colour = anisotropy(chroma.flatMap((plane) => measureBlocks(plane, inSamples(plane, SPACING.chroma))));
  const [across, down] = inSamples(chroma.at(0) ?? luma, RISE);
  const alongLine = steepnessOf(chroma, across, LOWEST_EDGE.chroma);
  // Fields, since combs are steep.
  const columns = chroma.map((plane) => plane.field(0).transposed());
  return {
    lumaDetail: brightness.detail,
    lumaNoise: brightness.noise,
    chromaNoise: colour.noise,
    chromaEdges: steepnessOf(columns, down / 2, LOWEST_EDGE.chroma) - alongLine,
    chromaBlur: steepnessOf([luma], RISE * wider, LOWEST_EDGE.luma) - alongLine,
  };
}
