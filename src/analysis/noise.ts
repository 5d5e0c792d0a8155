import type { Findings } from './findings.ts';
import { type Area, BLACK, type Plane, type Run, spread, WHITE } from './plane.ts';
import { lowest, median } from './statistics.ts';

/** Blocks are this wide and high: several times the length of a streak of chroma noise. */
const SIDE = 32;
/** Room around a block for gradients and for the rows that it is compared with. */
const MARGIN = 4;
/** Frames are compared this far apart, since codecs and deinterlacers carry noise over to the very next one. */
const GAP = 2;
/** Nearer than this to black or white, noise is clipped. */
const HEADROOM = 6;

/** The noise variance that one field of a block shows. Whatever is not noise can only raise it. */
type Gauge = (parity: number) => number;

/** Noise variances from a run's quietest blocks. */
export interface NoiseReadings {
  readonly luma: readonly number[];
  readonly chroma: readonly number[];
}

/** From differences down the picture, which see streaks in full. Rows four apart share neither field motion nor noise. */
function spatialVariance(plane: Plane, { x, y, width, height }: Area, parity: number): number {
  let [total, count] = [0, 0];
  for (let row = y + parity; row < y + height; row += 2) {
    for (let column = x; column < x + width; column += 2, count++) {
      total += (plane.at(column, row - 4) - 2 * plane.at(column, row) + plane.at(column, row + 4)) ** 2;
    }
  }
  return total / count / 6;
}

/** The whole-sample motion of a block's even rows, by a search in shrinking steps. */
function findMotion(plane: Plane, next: Plane, { x, y, width, height }: Area): [dx: number, dy: number] {
  const mismatch = (dx: number, dy: number): number => {
    if (x + dx < 1 || y + dy < 1 || x + dx + width >= next.width || y + dy + height >= next.height) return Infinity;
    let total = 0;
    for (let row = y; row < y + height; row += 4) {
      for (let column = x; column < x + width; column += 2) {
        total += Math.abs(plane.at(column, row) - next.at(column + dx, row + dy));
      }
    }
    return total;
  };
  let best = { dx: 0, dy: 0, cost: mismatch(0, 0) };
  for (const step of [8, 4, 2, 2, 1]) {
    const centre = best;
    for (let dy = centre.dy - step; dy <= centre.dy + step; dy += step) {
      for (let dx = centre.dx - step; dx <= centre.dx + step; dx += step) {
        const cost = dx === centre.dx && dy === centre.dy ? centre.cost : mismatch(dx, dy);
        if (cost < best.cost) best = { dx, dy, cost };
      }
    }
  }
  return [best.dx, best.dy];
}

/**
 * From the difference to a later frame, less what is explained by a change of brightness, by a small vertical motion,
 * and by a small horizontal motion of each line on its own, which is jitter.
 */
function temporalGauge(plane: Plane, next: Plane, block: Area): Gauge {
  const [dx, dy] = findMotion(plane, next, block);
  const { x, y, width, height } = block;
  const both = (column: number, row: number): number => plane.at(column, row) + next.at(column + dx, row + dy);
  return (parity) => {
    let [total, energy, count, alongDown, downEnergy] = [0, 0, 0, 0, 0];
    for (let row = y + parity; row < y + height; row += 2) {
      let [alongAcross, acrossEnergy] = [0, 0];
      for (let column = x; column < x + width; column++, count++) {
        const change = next.at(column + dx, row + dy) - plane.at(column, row);
        const across = both(column + 1, row) - both(column - 1, row);
        const down = both(column, row + 1) - both(column, row - 1);
        total += change;
        energy += change * change;
        alongAcross += change * across;
        acrossEnergy += across * across;
        alongDown += change * down;
        downEnergy += down * down;
      }
      energy -= alongAcross ** 2 / (acrossEnergy + 1);
    }
    return Math.max(0, energy - total ** 2 / count - alongDown ** 2 / (downEnergy + 1)) / count / 2;
  };
}

function blocksOf({ width, height }: Plane): Area[] {
  const size = { width: Math.min(SIDE, width - 2 * MARGIN), height: Math.min(SIDE, height - 2 * MARGIN) };
  if (size.width < 4 || size.height < 4) return [];
  const [left, top] = [Math.max(MARGIN, width >> 5), Math.max(MARGIN, height >> 5)];
  return spread(top, height - top, size.height, 12).flatMap((y) =>
    spread(left, width - left, size.width, 16).map((x) => ({ x, y, ...size })),
  );
}

/** Whether the picture leaves the block's noise unclipped, which borders, deep shadows and blown skies do not. */
function isExposed(luma: Plane, plane: Plane, { x, y, width, height }: Area): boolean {
  const [across, down] = [luma.width / plane.width, luma.height / plane.height];
  return [y, y + height - 1].every((row) => {
    const level = luma.rowMean(Math.floor(x * across), Math.floor(row * down), Math.floor(width * across));
    return level > BLACK + HEADROOM && level < WHITE - HEADROOM;
  });
}

function readPlane(luma: Plane, plane: Plane, next: Plane | undefined): number[] {
  const blocks = blocksOf(plane).filter((block) => isExposed(luma, plane, block));
  const flat = lowest(blocks, Math.min(32, blocks.length / 2), (block) => spatialVariance(plane, block, 0));
  const gauged = flat.map((block) => {
    const spatial: Gauge = (parity) => spatialVariance(plane, block, parity);
    const temporal = next && temporalGauge(plane, next, block);
    // The spatial gauge misses noise that many lines share, so it is only for motion that the search cannot follow.
    return temporal && temporal(0) < 2 * spatial(0) ? temporal : spatial;
  });
  // Every choice is made on one field and the reading taken on the other: the least of many readings is too low.
  return lowest(gauged, gauged.length / 3, (gauge) => gauge(0)).map((gauge) => gauge(1));
}

/** A duplicate's difference from its original is far below the noise of either. */
function frameChange(luma: Plane, next: Plane, parity: number): number {
  const [a, b] = [luma.field(parity), next.field(parity)];
  let total = 0;
  for (const y of spread(0, a.height, 1, 24)) {
    for (const x of spread(0, a.width, 1, 32)) total += Math.abs(a.at(x, y) - b.at(x, y));
  }
  return total;
}

export function measureNoise(run: Run): NoiseReadings {
  if (run.length === 1) {
    const [luma, ...chroma] = run[0];
    return {
      luma: readPlane(luma, luma, undefined),
      chroma: chroma.flatMap((plane) => readPlane(luma, plane, undefined)),
    };
  }
  const pairs = run.slice(Math.min(GAP, run.length - 1)).map((next, n) => ({
    frame: run[n],
    next,
    change: Math.min(...[0, 1].map((parity) => frameChange(run[n][0], next[0], parity))),
  }));
  // Repeated frames and fields change least and cuts most; the second largest change is neither.
  const { frame, next } = lowest(pairs, pairs.length > 3 ? 2 : 1, ({ change }) => -change).at(-1) ?? pairs[0];
  const [luma, ...chroma] = frame.map((plane, index) => readPlane(frame[0], plane, next[index]));
  return { luma, chroma: chroma.flat() };
}

export function findNoise(runs: readonly NoiseReadings[]): Findings['noise'] {
  const deviation = (of: keyof NoiseReadings): number => {
    const variances = runs.filter((run) => run[of].length > 0).map((run) => median(run[of]));
    return Math.round(100 * Math.sqrt(median(variances))) / 100;
  };
  return { luma: deviation('luma'), chroma: deviation('chroma') };
}
