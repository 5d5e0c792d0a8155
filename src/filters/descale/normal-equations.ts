// The x that brings Ax closest to y solves AᵀA x = Aᵀy. For a scaling matrix A, AᵀA is symmetric and banded.
import type { Rows, Term } from '../scale/band-matrix.ts';

/**
 * The lower half of a symmetric band matrix: entry (i, i - k) is at `i * (bandwidth + 1) + k`, for k from 0 to `bandwidth`.
 * Once it is factorised as LDLᵀ, that place holds L's entry, or for k = 0 the reciprocal of D's.
 */
export interface Band {
  readonly bandwidth: number;
  readonly entries: Float64Array;
}

/** A cost on the differences between neighbours, too slight to move a sample that the picture determines. */
const SMOOTHING = 1e-8;

/** The furthest that two inputs of one row lie apart, but at least 1. */
export function bandwidthOf(rows: Rows): number {
  let bandwidth = 1;
  for (const row of rows) {
    for (const a of row) for (const b of row) bandwidth = Math.max(bandwidth, a.index - b.index);
  }
  return bandwidth;
}

/** Calls `add` with each row's share in each entry of AᵀA. */
function forEachProduct(
  rows: Rows,
  bandwidth: number,
  add: (entry: number, weight: number, row: number) => void,
): void {
  rows.forEach((terms, row) => {
    for (const a of terms) {
      for (const b of terms) {
        if (b.index <= a.index) add(a.index * (bandwidth + 1) + a.index - b.index, a.weight * b.weight, row);
      }
    }
  });
}

export function transposeOf(rows: Rows, inputs: number): Rows {
  const columns = Array.from({ length: inputs }, (): Term[] => []);
  rows.forEach((terms, row) => terms.forEach(({ index, weight }) => columns[index].push({ index: row, weight })));
  return columns;
}

/** The matrix that takes a weight for each row of A, W, to the entries of AᵀWA in the order of a `Band`. */
export function weightedNormalOf(rows: Rows, inputs: number, bandwidth: number): Rows {
  const entries = Array.from({ length: inputs * (bandwidth + 1) }, (): Term[] => []);
  forEachProduct(rows, bandwidth, (entry, weight, index) => entries[entry].push({ index, weight }));
  return entries;
}

/** AᵀA as LDLᵀ. An input that no row reads follows its neighbours. */
export function factorisedNormalOf(rows: Rows, inputs: number, bandwidth = bandwidthOf(rows)): Band {
  const pitch = bandwidth + 1;
  const entries = new Float64Array(inputs * pitch);
  forEachProduct(rows, bandwidth, (entry, weight) => (entries[entry] += weight));
  for (let i = 1; i < inputs; i++) {
    entries[(i - 1) * pitch] += SMOOTHING;
    entries[i * pitch] += SMOOTHING;
    entries[i * pitch + 1] -= SMOOTHING;
  }
  for (let i = 0; i < inputs; i++) {
    const [row, reach] = [i * pitch, Math.min(bandwidth, i)];
    // The row first holds LD, which needs no division.
    for (let k = reach - 1; k > 0; k--) {
      for (let j = k + 1; j <= reach; j++) entries[row + k] -= entries[row + j] * entries[row - k * pitch + j - k];
    }
    for (let k = 1; k <= reach; k++) {
      const lower = entries[row + k] * entries[row - k * pitch];
      entries[row] -= lower * entries[row + k];
      entries[row + k] = lower;
    }
    entries[row] = 1 / Math.max(entries[row], SMOOTHING);
  }
  return { bandwidth, entries };
}
