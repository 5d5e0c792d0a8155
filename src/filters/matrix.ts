import type { Window } from './stencil-shader.ts';
import { span } from './stencil.ts';

/** Weights from the top left, row by row. Both sides are odd, and the middle weight is the sample's own. */
export type Matrix = readonly (readonly number[])[];

export const sum = (weights: readonly number[]): number => weights.reduce((total, weight) => total + weight, 0);

export const outer = (down: readonly number[], across: readonly number[]): Matrix =>
  down.map((row) => across.map((column) => row * column));

export const scaled = (matrix: Matrix, gain: number): Matrix => matrix.map((row) => row.map((weight) => weight * gain));

/** A quarter turn anticlockwise. */
export const turned = (matrix: Matrix): Matrix => matrix[0].map((_, x) => matrix.map((row) => row[x])).toReversed();

/** The square that a list fills in reading order, if it has an odd side. */
export function squareOf(weights: readonly number[]): Matrix | undefined {
  const side = Math.sqrt(weights.length);
  if (side % 2 !== 1) return undefined;
  return Array.from({ length: side }, (_, y) => weights.slice(y * side, (y + 1) * side));
}

export const box = (across: number, down: number): Matrix => span(down).map(() => span(across).map(() => 1));

/** A term for each weight that is not 0, in rows. Rows with none are left out. */
export function termsOf(matrix: Matrix, { tap }: Window, term: (tap: string, weight: number) => string): string[][] {
  const [across, down] = [matrix[0].length >> 1, matrix.length >> 1];
  return matrix
    .map((row, y) => row.flatMap((weight, x) => (weight === 0 ? [] : [term(tap(x - across, y - down), weight)])))
    .filter((terms) => terms.length > 0);
}

const times = (value: string, weight: number): string =>
  weight === 1 ? value : weight === -1 ? `-${value}` : `${weight} * ${value}`;

/** The WGSL for the weighted sum, with the weights as constants. */
export function response(matrix: Matrix, window: Window): string {
  // Rows that are multiples of each other become one sum, which the stencil computes once.
  const leads = matrix.map((row) => row.find((weight) => weight !== 0) ?? 0);
  const units = matrix.map((row, y) => row.map((weight) => weight && weight / leads[y]));
  const rows = termsOf(units, window, times).map((terms) => window.share(terms.join(' + ')));
  const gains = leads.filter((lead) => lead !== 0);
  return window.share(rows.map((row, y) => times(row, gains[y])).join(' + '));
}
