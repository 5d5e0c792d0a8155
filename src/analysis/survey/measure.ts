import type { Frame } from '../plane.ts';

/**
 * Something that the survey finds for every frame. A row depends only on its frame and the `reach` before it, so the
 * survey can stop and go on anywhere.
 */
export interface Measure<Sketch = unknown> {
  /** Names its column in the cache. Change it with anything that changes the rows, such as a model. */
  readonly key: string;
  /** The numbers in a row. */
  readonly width: number;
  readonly reach: number;
  /** What is kept of a frame while later ones are read. */
  sketch(frame: Frame): Sketch | Promise<Sketch>;
  /** Frame `n`'s row, from its sketch and then those before it, latest first. NaN, or a short row, says nothing. */
  read(sketches: readonly Sketch[], n: number): ArrayLike<number> | Promise<ArrayLike<number>>;
}

/** One measure's rows for a whole tape. */
export class Column {
  private readonly values: Float32Array;

  constructor(
    readonly length: number,
    readonly width: number,
  ) {
    this.values = new Float32Array(length * width).fill(NaN);
  }

  /** NaN beyond the tape's ends. */
  at(n: number, index = 0): number {
    return n >= 0 && n < this.length ? this.values[n * this.width + index] : NaN;
  }

  /** A view of the rows from `first` up to `end`. */
  rows(first: number, end: number): Float32Array {
    return this.values.subarray(first * this.width, end * this.width);
  }

  /** One number of each row from `first` up to `end` that has it, and `counts`. */
  known(index: number, first: number, end: number, counts: (n: number) => boolean = () => true): number[] {
    const found = [];
    for (let n = first; n < end; n++) if (!Number.isNaN(this.at(n, index)) && counts(n)) found.push(this.at(n, index));
    return found;
  }
}

export type Columns<Name extends string> = Readonly<Record<Name, Column>>;
