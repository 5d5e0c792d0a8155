import type { Plane } from '../plane.ts';
import { median } from '../statistics.ts';
import type { Measure } from './measure.ts';

/** So coarse that noise, dropouts and lines that wave by a dozen samples hardly show. */
const [WIDTH, HEIGHT] = [40, 30];
const BLOCK = { width: 8, height: 6 };
/** In cells: a seventh of the picture's width. */
const SEARCH = { x: 6, y: 3 };
/** In 8-bit levels. A picture with less contrast is blank, and its noise is not to be amplified. */
const FLAT = 5;
/** Added to a block's variance, as a share of the whole picture's, so that flat blocks match flat blocks. */
const SLACK = 0.05;

/** Frames that mismatch by less than this show the same scene. */
export const ALIKE = 0.22;

interface Thumbnail {
  readonly cells: Float32Array;
  readonly mean: number;
  readonly contrast: number;
}

/** Of the top field, whose picture is whole even where a cut falls between fields. */
function thumbnailOf(luma: Plane): Thumbnail {
  const field = luma.field(0);
  // Borders, captions and head switching outlast a cut.
  const [left, top] = [field.width >> 5, field.height >> 5];
  const [across, down] = [(field.width - 2 * left) / WIDTH, (field.height - 2 * top) / HEIGHT];
  const run = Math.max(1, Math.floor(across));
  const cells = new Float32Array(WIDTH * HEIGHT);
  for (let cell = 0; cell < cells.length; cell++) {
    const [x, row] = [left + Math.floor((cell % WIDTH) * across), Math.floor(cell / WIDTH)];
    for (let part = 0.125; part < 1; part += 0.25) {
      cells[cell] += field.rowMean(x, top + Math.floor((row + part) * down), run) / 4;
    }
  }
  const mean = cells.reduce((total, level) => total + level) / cells.length;
  const variance = cells.reduce((total, level) => total + (level - mean) ** 2, 0) / cells.length;
  return { cells, mean, contrast: Math.sqrt(variance + FLAT ** 2) };
}

/** The least share of a block's contrast that stays unexplained, wherever it is sought in the other picture. */
function blockMismatch(picture: Float32Array, other: Float32Array, x: number, y: number): number {
  const count = BLOCK.width * BLOCK.height;
  let [sum, squares, best] = [0, 0, Infinity];
  for (let k = 0; k < count; k++) {
    const level = picture[(y + Math.floor(k / BLOCK.width)) * WIDTH + x + (k % BLOCK.width)];
    sum += level;
    squares += level * level;
  }
  const errorAt = (left: number, top: number): number => {
    let error = 0;
    for (let row = 0; row < BLOCK.height && error < best; row++) {
      const here = (y + row) * WIDTH + x;
      const there = (top + row) * WIDTH + left;
      for (let k = 0; k < BLOCK.width; k++) error += (picture[here + k] - other[there + k]) ** 2;
    }
    return error;
  };
  // Most blocks have hardly moved, and a good start lets the others be given up early.
  best = errorAt(x, y);
  for (let top = Math.max(0, y - SEARCH.y); top <= Math.min(HEIGHT - BLOCK.height, y + SEARCH.y); top++) {
    for (let left = Math.max(0, x - SEARCH.x); left <= Math.min(WIDTH - BLOCK.width, x + SEARCH.x); left++) {
      best = Math.min(best, errorAt(left, top));
    }
  }
  return best / (squares - sum ** 2 / count + SLACK * count);
}

/** The median over blocks, so that a band of damage or something that passes the lens does not count. */
function oneWay(picture: Float32Array, other: Float32Array): number {
  const blocks = [];
  for (let y = 0; y < HEIGHT; y += BLOCK.height) {
    for (let x = 0; x < WIDTH; x += BLOCK.width) blocks.push(blockMismatch(picture, other, x, y));
  }
  return median(blocks);
}

/** Both ways, since a blank picture is found in any other. */
const bothWays = (a: Float32Array, b: Float32Array): number => Math.max(oneWay(a, b), oneWay(b, a));

const exposed = ({ cells }: Thumbnail, { mean, contrast }: Thumbnail): Float32Array =>
  cells.map((level) => (level - mean) / contrast);

/** As the pictures are or, if that fails, each by its own exposure: the light may have changed. */
function mismatch(a: Thumbnail, b: Thumbnail): number {
  const own = exposed(a, a);
  const plain = bothWays(own, exposed(b, a));
  return plain < ALIKE / 4 ? plain : Math.min(plain, bothWays(own, exposed(b, b)));
}

/**
 * A frame's mismatch with the one before. If that is large, also how far back lies the frame that it is most like, and
 * its mismatch with that: after a flash or a burst of damage, the scene comes back.
 */
export const likenessMeasure: Measure<Thumbnail> = {
  key: 'likeness-1',
  width: 3,
  reach: 12,
  sketch: ([luma]) => thumbnailOf(luma),
  read([now, ...earlier]) {
    if (earlier.length === 0) return [];
    const nearest = mismatch(now, earlier[0]);
    if (nearest < ALIKE) return [nearest];
    const all = [nearest, ...earlier.slice(1).map((other) => mismatch(now, other))];
    const least = Math.min(...all);
    return [nearest, all.indexOf(least) + 1, least];
  },
};
