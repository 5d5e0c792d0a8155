// Resampling a line is multiplying it by a matrix whose weights lie near the diagonal.

/** One input sample's share in an output sample. Terms with the same index add up. */
export interface Term {
  readonly index: number;
  readonly weight: number;
}

/** The terms of each output sample. */
export type Rows = readonly (readonly Term[])[];

export interface BandMatrix {
  /** Plain data that determines the rows. */
  readonly identity: unknown;
  readonly from: number;
  readonly to: number;
  /** No four rows from a multiple of four on span more inputs than this. */
  readonly reach: number;
  /** They are only worked out when a frame needs them. */
  rows(): Rows;
}

/** The first input that four rows read, and the one after their last. */
export function inputsOf(rows: Rows, output: number): [first: number, end: number] {
  let [first, end] = [Infinity, 0];
  for (const row of rows.slice(output, output + 4)) {
    for (const { index } of row) [first, end] = [Math.min(first, index), Math.max(end, index + 1)];
  }
  return [Math.min(first, end), end];
}

export function bandMatrixOf(identity: unknown, from: number, rows: Rows): BandMatrix {
  let reach = 0;
  for (let output = 0; output < rows.length; output += 4) {
    const [first, end] = inputsOf(rows, output);
    reach = Math.max(reach, end - first);
  }
  return { identity, from, to: rows.length, reach, rows: () => rows };
}

/** One matrix for each field, as a matrix for the frame that they weave. */
export function interlaced(fields: readonly BandMatrix[]): BandMatrix {
  const [first, { length: count }] = [fields[0], fields];
  if (count === 1) return first;
  const rows = fields.map((field, parity) =>
    field.rows().map((terms) => terms.map(({ index, weight }) => ({ index: index * count + parity, weight }))),
  );
  const woven = rows[0].flatMap((_, row) => rows.map((field) => field[row]));
  return bandMatrixOf(
    fields.map(({ identity }) => identity),
    count * first.from,
    woven,
  );
}
