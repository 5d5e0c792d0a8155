// At a simple ratio, such as 1:1, 1:2 or 4:9, a band matrix repeats its shape every few rows. Only the weights near the
// borders differ.
import { ratio } from '../../graph/ratio.ts';
import type { BandMatrix, Rows } from './band-matrix.ts';

export interface Tiling {
  /** For each output of a tile, the inputs that it reads in any tile, counted from that tile's first. */
  readonly taps: readonly (readonly number[])[];
  /** The inputs from one tile to the next. */
  readonly advance: number;
  /** The tiles that share a stretch of the line. Each takes every `spacing`th output and input, as a field does. */
  readonly spacing: number;
  /** For each tile a weight for each tap, padded to whole quads. */
  weights(): Float32Array<ArrayBuffer>;
  readonly tiles: number;
  /** The quads of weights that one tile has. */
  readonly quads: number;
}

/** A thread keeps a tile's weights in registers. A tile grows as far as `usual`, and one that needs over `most` is refused. */
const WEIGHTS = { usual: 128, most: 256 };
const OUTPUTS = { usual: 16, most: 40 };

function tile(rows: Rows, outputs: number, advance: number, spacing: number): Tiling {
  const located = rows.map((terms, row) => {
    const [parity, line] = [row % spacing, Math.floor(row / spacing)];
    const stretch = Math.floor(line / outputs);
    const offsetOf = (index: number): number => (index - parity) / spacing - stretch * advance;
    return { terms, offsetOf, tile: stretch * spacing + parity, output: line % outputs };
  });
  const reads = Array.from({ length: outputs }, () => new Set<number>());
  for (const { terms, offsetOf, output } of located) for (const { index } of terms) reads[output].add(offsetOf(index));
  const taps = reads.map((offsets) => [...offsets].sort((a, b) => a - b));
  const quads = Math.ceil(taps.flat().length / 4);
  const tiles = spacing * Math.ceil(rows.length / spacing / outputs);

  const weights = (): Float32Array<ArrayBuffer> => {
    const values = new Float32Array(4 * quads * tiles);
    const starts = taps.map((_, output) => taps.slice(0, output).flat().length);
    for (const { terms, offsetOf, tile, output } of located) {
      const start = 4 * quads * tile + starts[output];
      for (const { index, weight } of terms) values[start + taps[output].indexOf(offsetOf(index))] += weight;
    }
    return values;
  };
  return { taps, advance, spacing, weights, tiles, quads };
}

/** Tiles whose inputs and outputs start at multiples of `alignment`, if the matrix repeats soon enough to have any. */
export function tilingOf(matrix: BandMatrix, alignment: 1 | 4): Tiling | undefined {
  const [advance, period] = ratio(matrix.from, matrix.to).map((count) => count * alignment);
  if (period > OUTPUTS.most) return undefined;
  const rows = matrix.rows();
  const keepsFieldsApart = rows.every((terms, row) => terms.every(({ index }) => (index - row) % 2 === 0));
  const spacing = alignment === 1 && keepsFieldsApart ? 2 : 1;
  const least = tile(rows, period, advance, spacing);
  const count = least.taps.flat().length;
  if (count === 0 || count > WEIGHTS.most) return undefined;
  const repeats = Math.floor(Math.min(OUTPUTS.usual / period, WEIGHTS.usual / count));
  return repeats > 1 ? tile(rows, repeats * period, repeats * advance, spacing) : least;
}
