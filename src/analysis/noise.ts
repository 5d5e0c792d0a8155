import type { Findings } from './findings.ts';
import { type Area, BLACK, type Frame, type Plane, type Run, spread, WHITE } from './plane.ts';
import { dot, lowest, median } from './statistics.ts';

/** Blocks are this wide and high: several times the length of a streak of chroma noise. */
const SIDE = 32;
/** Room around a block for gradients and for the rows that it is compared with. */
const MARGIN = 4;
/** Frames are compared this far apart, since codecs and deinterlacers carry noise over to the very next one. */
const GAP = 2;
/** Nearer than this to black or white, noise is clipped. */
const HEADROOM = 6;

/** The lines of a field whose differences are averaged, and how much lower that less sure reading must be to count. */
const [POOLED, POOLED_DOUBT] = [4, 1.3];

/** In 8-bit levels: colour with less noise comes from a quiet camera, whose luma has about this many times as much. */
const [QUIET_COLOUR, LUMA_TO_CHROMA] = [0.6, 2.5];

/** Blocks whose detail has this many times the variance of their noise are not flat. */
const TEXTURED = 1.3;

/**
 * The least share of such a block's reading that counts as noise. A thing that moves by itself makes the leak seem larger,
 * so more is kept of a reading that a worn tape, with this many levels of noise, could give.
 */
const [LEAST_KEPT, WORN_TAPE] = [{ any: 0.25, likely: 0.65 }, 6];

type Vector = readonly [dx: number, dy: number];

/** Noise variances from a run's quietest blocks. */
export interface NoiseReadings {
  readonly luma: readonly number[];
  readonly chroma: readonly number[];
}

/** From differences down the picture, which see streaks in full. Rows `apart` must share a field, and no noise. */
function spatialVariance(plane: Plane, { x, y, width, height }: Area, apart: number): number {
  let [total, count] = [0, 0];
  for (let row = y; row < y + height; row += 2) {
    for (let column = x; column < x + width; column += 2, count++) {
      total += (plane.at(column, row - apart) - 2 * plane.at(column, row) + plane.at(column, row + apart)) ** 2;
    }
  }
  return total / count / 6;
}

/** The whole-sample motion of a block's field, by a search in shrinking steps from the best of the `guesses`. */
function findMotion(
  plane: Plane,
  next: Plane,
  block: Area,
  guesses: readonly Vector[],
  steps: readonly number[],
): Vector {
  const { x, y, width, height } = block;
  const mismatch = ([dx, dy]: Vector): number => {
    if (x + dx < 2 || y + dy < 2 || x + dx + width + 1 >= next.width || y + dy + height + 1 >= next.height)
      return Infinity;
    let total = 0;
    for (let row = y; row < y + height; row += 4) {
      for (let column = x; column < x + width; column += 2) {
        total += Math.abs(plane.at(column, row) - next.at(column + dx, row + dy));
      }
    }
    return total;
  };
  let best: { vector: Vector; cost: number } = { vector: [0, 0], cost: Infinity };
  const consider = (vector: Vector): void => {
    const cost = mismatch(vector);
    if (cost < best.cost) best = { vector, cost };
  };
  guesses.forEach(consider);
  for (const step of steps) {
    const [dx, dy] = best.vector;
    for (const down of [-step, 0, step]) {
      for (const across of [-step, 0, step]) if (across !== 0 || down !== 0) consider([dx + across, dy + down]);
    }
  }
  return best.vector;
}

/** Fine texture leads a search astray, so each block then tries what the others found: most move with the camera. */
function findMotions(plane: Plane, next: Plane, blocks: readonly Area[]): Vector[] {
  const first = blocks.map((block) => findMotion(plane, next, block, [[0, 0]], [16, 8, 4, 2, 1]));
  const distinct = [...new Map(first.map((vector) => [vector.join(), vector])).values()];
  return blocks.map((block) => findMotion(plane, next, block, distinct, [2, 1]));
}

/** Takes out of `values` what `along` explains of them. */
function removeComponent(values: Float32Array, along: Float32Array): void {
  const share = dot(values, along) / (dot(along, along) + 1);
  for (let k = 0; k < values.length; k++) values[k] -= share * along[k];
}

/**
 * From the difference to a later frame, less what is explained by a change of brightness, by a small vertical motion,
 * and by a small horizontal motion of each line on its own, which is jitter. The area's even rows are read.
 */
function temporalVariance(plane: Plane, next: Plane, { x, y, width, height }: Area, [dx, dy]: Vector): number {
  const both = (column: number, row: number): number => plane.at(column, row) + next.at(column + dx, row + dy);
  const lines = Math.ceil(height / 2);
  const [change, across, near, far] = [0, 1, 2, 3].map(() => new Float32Array(width * lines));
  for (let row = y, k = 0; row < y + height; row += 2) {
    for (let column = x; column < x + width; column++, k++) {
      change[k] = next.at(column + dx, row + dy) - plane.at(column, row);
      across[k] = both(column + 1, row) - both(column - 1, row);
      near[k] = both(column, row + 1) - both(column, row - 1);
      far[k] = both(column, row + 2) - both(column, row - 2);
    }
  }
  removeComponent(change, new Float32Array(change.length).fill(1));
  // The nearest rows give the truer slope, unless they are of another moment.
  removeComponent(change, far);
  for (let at = 0; at < change.length; at += width) {
    removeComponent(change.subarray(at, at + width), across.subarray(at, at + width));
  }
  removeComponent(near, far);
  removeComponent(change, near);

  // Each line has noise of its own, while what a field aliases of fine texture mostly cancels over a few lines.
  const pooled = change.slice((POOLED - 1) * width);
  for (let k = 0; k < pooled.length; k++)
    for (let line = 0; line < POOLED - 1; line++) pooled[k] += change[k + line * width];
  const coarse = dot(pooled, pooled) / pooled.length / POOLED || Infinity;
  return Math.min(dot(change, change) / change.length, POOLED_DOUBT * coarse) / 2;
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

interface Reading {
  /** A variance. Whatever is not noise can only raise it. */
  readonly noise: number;
  /** The variance of the block's fine detail, noise included. */
  readonly detail: number;
}

/** Every choice is made on one field and the reading taken on the other: the least of many readings is too low. */
function readQuietest(plane: Plane, next: Plane | undefined, blocks: readonly Area[], apart: number): Reading[] {
  const motions = next ? findMotions(plane, next, blocks) : [];
  const trials = blocks.map((block, k) => {
    const spatial = spatialVariance(plane, block, apart);
    const temporal = next ? temporalVariance(plane, next, block, motions[k]) : Infinity;
    // The spatial gauge misses noise that many lines share, so it is only for motion that the search cannot follow.
    return temporal < 2 * spatial ? { block, noise: temporal, motion: motions[k] } : { block, noise: spatial };
  });
  return lowest(trials, trials.length / 3, ({ noise }) => noise).map(({ block, motion }) => {
    const other = { ...block, y: block.y + 1, height: block.height - 1 };
    const detail = spatialVariance(plane, other, MARGIN);
    if (!next || !motion) return { noise: spatialVariance(plane, other, apart), detail };
    // An odd number of rows leads from one field to the other, which for this field is another span of time.
    const own = motion[1] % 2 === 0 ? motion : findMotion(plane, next, other, [motion], [2, 1]);
    return { noise: temporalVariance(plane, next, other, own), detail };
  });
}

/** Noise variances. One that has to be read through texture is held to `ceiling`. */
function readPlane(luma: Plane, plane: Plane, next: Plane | undefined, ceiling = Infinity): number[] {
  // A delay line gives a line's colour noise to the next as well.
  const apart = plane === luma ? 2 : 4;
  const exposed = blocksOf(plane).filter((block) => isExposed(luma, plane, block));
  const blocks = lowest(exposed, exposed.length, (block) => spatialVariance(plane, block, apart));
  const count = Math.ceil(Math.min(32, blocks.length / 2));
  const flat = readQuietest(plane, next, blocks.slice(0, count), apart);
  const typical = (readings: readonly Reading[], part: keyof Reading): number =>
    median(readings.map((reading) => reading[part]));
  const [noise, detail] = [typical(flat, 'noise'), typical(flat, 'detail')];
  if (detail <= TEXTURED * noise) return flat.map((reading) => reading.noise);

  // Nothing is flat, and a share of the texture survives the match. Busier blocks show what share.
  const busier = spread(count, blocks.length - (blocks.length >> 3), 1, 24).map((k) => blocks[k]);
  const busy = readQuietest(plane, next, busier, apart);
  const leak = Math.max(0, typical(busy, 'noise') - noise) / Math.max(typical(busy, 'detail') - detail, detail / 2);
  const least = Math.max(LEAST_KEPT.any, LEAST_KEPT.likely * Math.min(1, WORN_TAPE ** 2 / noise));
  const kept = Math.max(least, 1 - (leak * (detail - noise)) / (noise + 1e-6));
  return flat.map((reading) => Math.min(kept * reading.noise, ceiling));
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

function readFrame([luma, ...colour]: Frame, next?: Frame): NoiseReadings {
  const chroma = colour.flatMap((plane, k) => readPlane(luma, plane, next?.[k + 1]));
  const inColour = median(chroma);
  // A field aliases fine texture, which then changes as noise does. But colour has no such texture, and shows what is noise.
  const ceiling = inColour > 0 && inColour < QUIET_COLOUR ** 2 ? LUMA_TO_CHROMA ** 2 * inColour : Infinity;
  return { luma: readPlane(luma, luma, next?.[0], ceiling), chroma };
}

export function measureNoise(run: Run): NoiseReadings {
  if (run.length === 1) return readFrame(run[0]);
  const pairs = run.slice(Math.min(GAP, run.length - 1)).map((next, n) => ({
    frame: run[n],
    next,
    change: Math.min(...[0, 1].map((parity) => frameChange(run[n][0], next[0], parity))),
  }));
  // Repeated frames and fields change least and cuts most; the second largest change is neither.
  const { frame, next } = lowest(pairs, pairs.length > 3 ? 2 : 1, ({ change }) => -change).at(-1) ?? pairs[0];
  return readFrame(frame, next);
}

export function findNoise(runs: readonly NoiseReadings[]): Findings['noise'] {
  const deviation = (of: keyof NoiseReadings): number => {
    const variances = runs.filter((run) => run[of].length > 0).map((run) => median(run[of]));
    return Math.round(100 * Math.sqrt(median(variances))) / 100;
  };
  return { luma: deviation('luma'), chroma: deviation('chroma') };
}
