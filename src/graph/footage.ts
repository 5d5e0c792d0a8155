import type { Format } from './format.ts';
import type { Coding, Picture } from './picture.ts';

/** Decoded pictures at a constant rate, in any order: what the graph and the analysis need of a capture. */
export interface Footage {
  readonly format: Format;
  readonly coding: Coding;
  /** The number of frames. */
  readonly length: number;
  /** Frame `n`, which the caller must not change. Calls may overlap. Reading in ascending order is fastest. */
  picture(n: number): Promise<Picture>;
}
