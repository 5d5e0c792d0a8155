// The 3x3 matrices of colour science.
import type { Channel } from '../../graph/channel.ts';
import { formula } from '../expr/formula.ts';

/** Each row gives the shares of three inputs in one output. */
export type Mix = readonly (readonly number[])[];

const THREE = [0, 1, 2];

const mixOf = (entry: (row: number, column: number) => number): Mix =>
  THREE.map((row) => THREE.map((column) => entry(row, column)));

export const IDENTITY = mixOf((row, column) => Number(row === column));

export const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const product = (a: Mix, b: Mix): Mix =>
  mixOf((row, column) => dot(a[row], [b[0][column], b[1][column], b[2][column]]));

export function inverse(mix: Mix): Mix {
  const at = (row: number, column: number): number => mix[row % 3][column % 3];
  const cofactors = mixOf((i, j) => at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1));
  const determinant = dot(mix[0], cofactors[0]);
  return mixOf((row, column) => cofactors[column][row] / determinant);
}

export const mixed = (channels: readonly Channel[], mix: Mix): Channel[] =>
  mix.map(([first, second, third]) =>
    formula(channels, 'x $first * y $second * + z $third * +', { first, second, third }),
  );
