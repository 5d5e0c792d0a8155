// Cuts a picture into overlapping tiles for a network, and joins the results without seams.
import type { Size } from '../gpu/plane.ts';

/** Lengths are in samples of the input. */
export interface Tiling {
  /** The largest tile. It bounds the memory that the network's layers take. */
  readonly tile: Size;
  /** The network takes tiles of that size and of no other. */
  readonly fixed?: boolean;
  /** Tiles start at multiples of this and are multiples of it long, so strides and windows lie alike in all of them. */
  readonly multiple: number;
  /** How much is thrown away where a tile was cut. Neighbours share as much again, and fade into each other there. */
  readonly margin: number;
}

/** A tile's place along one axis. It may run past the picture's end, where the picture is mirrored. */
export interface Span {
  readonly start: number;
  readonly length: number;
  /** Its share in each sample of the result, from `start` to its end or the picture's. The shares of all add up to 1. */
  readonly shares: Float32Array;
}

export interface Tile {
  readonly across: Span;
  readonly down: Span;
}

/** Row after row, `stride` apart. */
export interface Samples extends Size {
  readonly stride: number;
  readonly data: Float32Array<ArrayBuffer>;
}

const roundUp = (length: number, multiple: number): number => multiple * Math.ceil(length / multiple);

/** The fewest tiles that cover `side`, each as short as it can be. */
function placesAlong(side: number, largest: number, { fixed, multiple, margin }: Tiling): Omit<Span, 'shares'>[] {
  const longest = fixed ? largest : Math.max(multiple, largest - (largest % multiple));
  if (side <= longest) return [{ start: 0, length: fixed ? longest : roundUp(side, multiple) }];
  const longestStep = multiple * Math.floor((longest - 3 * margin) / multiple);
  if (longestStep <= 0) throw new Error(`a tile of ${longest} has no room for a margin of ${margin}`);
  const count = 1 + Math.ceil((side - longest) / longestStep);
  const shared = longest - longestStep;
  const length = fixed ? longest : shared + roundUp((side - shared) / count, multiple);
  const last = roundUp(side - length, multiple);
  return Array.from({ length: count }, (_, n) => ({ start: Math.min(n * (length - shared), last), length }));
}

function spansAlong(side: number, largest: number, tiling: Tiling, scale: number): Span[] {
  const places = placesAlong(side, largest, tiling);
  const margin = scale * tiling.margin;
  const rise = (inside: number): number => Math.max(0, Math.min((inside - margin) / margin, 1));
  const totals = new Float32Array(scale * side);
  const spans = places.map(({ start, length }, n) => {
    const shares = Float32Array.from({ length: scale * Math.min(length, side - start) }, (_, at) => {
      const before = n > 0 ? rise(at + 0.5) : 1;
      const after = n < places.length - 1 ? rise(scale * length - at - 0.5) : 1;
      return Math.min(before, after);
    });
    shares.forEach((share, at) => (totals[scale * start + at] += share));
    return { start, length, shares };
  });
  return spans.map((span) => ({
    ...span,
    shares: span.shares.map((share, at) => share / totals[scale * span.start + at]),
  }));
}

/** All are of one size, so a runtime plans its memory and compiles its shaders once. */
export function tilesOf({ width, height }: Size, tiling: Tiling, scale: number): Tile[] {
  const columns = spansAlong(width, tiling.tile.width, tiling, scale);
  const rows = spansAlong(height, tiling.tile.height, tiling, scale);
  return rows.flatMap((down) => columns.map((across) => ({ across, down })));
}

/** Folds as cb|abc|ba. */
function reflected(at: number, side: number): number {
  const period = Math.max(1, 2 * side - 2);
  return Math.min(at % period, period - (at % period));
}

/** The tile's part of each plane, as [plane, row, column]. */
export function cutOut(planes: readonly Samples[], { across, down }: Tile): Float32Array {
  const tile = new Float32Array(planes.length * down.length * across.length);
  let at = 0;
  for (const { width, height, stride, data } of planes) {
    const inside = Math.min(across.length, width - across.start);
    for (let y = 0; y < down.length; y++, at += across.length) {
      const row = stride * reflected(down.start + y, height);
      tile.set(data.subarray(row + across.start, row + across.start + inside), at);
      for (let x = inside; x < across.length; x++) tile[at + x] = data[row + reflected(across.start + x, width)];
    }
  }
  return tile;
}

/** Adds the tile's share of a result, which is laid out as `cutOut` does it, `scale` times as large. */
export function blendIn(planes: readonly Samples[], { across, down }: Tile, scale: number, result: Float32Array): void {
  const { shares } = across;
  planes.forEach(({ stride, data }, plane) => {
    down.shares.forEach((rowShare, y) => {
      const from = (plane * scale * down.length + y) * scale * across.length;
      const to = (scale * down.start + y) * stride + scale * across.start;
      for (let x = 0; x < shares.length; x++) data[to + x] += rowShare * shares[x] * result[from + x];
    });
  });
}
