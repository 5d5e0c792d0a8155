// At a simple ratio, such as 1:1, 1:2 or 4:9, a band matrix repeats its shape every few rows. Only the weights near the
// borders differ.
import { ratio } from '../../graph/ratio.ts';
import type { BandMatrix, Rows } from './band-matrix.ts';

/** An input, counted from its tile's first, and the place of its weight among the tile's. */
export interface Tap {
  readonly offset: number;
  readonly slot: number;
}

export interface Tiling {
  /** For each output of a tile, what it reads in any tile. */
  readonly taps: readonly (readonly Tap[])[];
  /** The inputs from one tile to the next. */
  readonly advance: number;
  /** The tiles that share a stretch of the line. Each takes every `spacing`th output and input, as a field does. */
  readonly spacing: number;
  /** For each slot, its weight in each tile. Taps whose weights agree in every tile share a slot. */
  readonly slots: readonly Float32Array[];
}

/** Tiles that follow each other in one field, and have the same weights. */
export interface Run {
  readonly first: number;
  readonly count: number;
}

const LARGEST = { outputs: 40, taps: 400 };
/** A thread keeps its tile's weights in registers. */
const MOST_SLOTS = 160;

const agree = (a: number, b: number): boolean => Math.abs(a - b) < 1e-7;

function tile(rows: Rows, outputs: number, advance: number, spacing: number): Tiling {
  const tiles = spacing * Math.ceil(rows.length / spacing / outputs);
  const reads = Array.from({ length: outputs }, () => new Map<number, Float32Array>());
  rows.forEach((terms, row) => {
    const [parity, line] = [row % spacing, Math.floor(row / spacing)];
    const [stretch, read] = [Math.floor(line / outputs), reads[line % outputs]];
    for (const { index, weight } of terms) {
      const offset = (index - parity) / spacing - stretch * advance;
      const weights = read.get(offset) ?? new Float32Array(tiles);
      weights[stretch * spacing + parity] += weight;
      read.set(offset, weights);
    }
  });
  const slots: Float32Array[] = [];
  const slotOf = (weights: Float32Array): number => {
    const known = slots.findIndex((slot) => slot.every((weight, i) => agree(weight, weights[i])));
    return known >= 0 ? known : slots.push(weights) - 1;
  };
  const taps = reads.map((read) => [...read].map(([offset, weights]) => ({ offset, slot: slotOf(weights) })));
  return { taps, advance, spacing, slots };
}

/**
 * Tiles whose inputs and outputs start at multiples of `alignment`, if the matrix repeats soon enough to have any.
 * A tile holds as many periods as fit in `outputs`, and at least one.
 */
export function tilingOf(matrix: BandMatrix, alignment: 1 | 4, outputs = 1): Tiling | undefined {
  const [advance, period] = ratio(matrix.from, matrix.to).map((count) => count * alignment);
  if (period > LARGEST.outputs) return undefined;
  const rows = matrix.rows();
  const keepsFieldsApart = rows.every((terms, row) => terms.every(({ index }) => (index - row) % 2 === 0));
  const spacing = alignment === 1 && keepsFieldsApart && rows.length % 2 === 0 ? 2 : 1;
  const longest = Math.max(...rows.map((terms) => terms.length));
  if (period * longest > LARGEST.taps) return undefined;
  const repeats = Math.max(1, Math.floor(Math.min(outputs, LARGEST.taps / longest) / period));
  const tiling = tile(rows, repeats * period, repeats * advance, spacing);
  return tiling.slots.length > 0 && tiling.slots.length <= MOST_SLOTS ? tiling : undefined;
}

export const offsetsOf = ({ taps }: Tiling): number[] => taps.flat().map(({ offset }) => offset);

/** The first input that a tile reads, and how many inputs it takes over from the tile before. */
export function reachOf(tiling: Tiling): { start: number; kept: number } {
  const offsets = offsetsOf(tiling);
  const start = Math.min(...offsets);
  return { start, kept: Math.max(Math.max(...offsets) + 1 - start - tiling.advance, 0) };
}

/** Every tile, in runs of at most `longest`. */
export function runsOf({ slots, spacing }: Tiling, longest: number): Run[] {
  const runs: Run[] = [];
  const tiles = slots[0].length;
  const areAlike = (a: number, b: number): boolean => b < tiles && slots.every((slot) => agree(slot[a], slot[b]));
  for (let parity = 0; parity < spacing; parity++) {
    for (let first = parity, count; first < tiles; first += spacing * count) {
      count = 1;
      while (count < longest && areAlike(first, first + spacing * count)) count++;
      runs.push({ first, count });
    }
  }
  return runs;
}
