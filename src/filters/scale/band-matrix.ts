// Resampling a line is multiplying it by a matrix whose weights lie near the diagonal.
import acrossWgsl from '#shaders/scale/across.wgsl?raw';
import downWgsl from '#shaders/scale/down.wgsl?raw';
import fourRows from '#shaders/scale/four_rows.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';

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
function inputsOf(rows: Rows, output: number): [first: number, end: number] {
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

/**
 * The matrix in entries of `stride` quads, one for every four outputs. An entry's first quad gives the inputs that they
 * read, from a multiple of `alignment` up to an end. Each further quad is one input's weight in all four.
 */
function pack(matrix: BandMatrix, alignment: number): { weights: Channel; stride: number } {
  const stride = 1 + Math.min(matrix.reach, matrix.from) + 2 * (alignment - 1);
  const words = 4 * stride * Math.ceil(matrix.to / 4);
  const weights = table('weights', [matrix.identity, alignment], words, () => {
    const [rows, values] = [matrix.rows(), new Float32Array(words)];
    for (let output = 0; output < matrix.to; output += 4) {
      const [start, end] = inputsOf(rows, output);
      const first = start - (start % alignment);
      values.set([first, end], output * stride);
      rows.slice(output, output + 4).forEach((row, lane) => {
        for (const { index, weight } of row) values[output * stride + 4 * (1 + index - first) + lane] += weight;
      });
    }
    return values;
  });
  return { weights, stride };
}

const bindings = {
  inputs: { source: 'repeat', weights: 'array<vec4f>' },
  outputs: { result: 'plane' },
  uniforms: { entry_stride: 'i32' },
} as const;
const across = defineKernel({ name: 'resample_across', wgsl: acrossWgsl + fourRows, block: [4, 16], ...bindings });
const down = defineKernel({ name: 'resample_down', wgsl: downWgsl + fourRows, block: [16, 4], ...bindings });

/** Multiplies each row by the matrix. */
export function multiplyAcross(source: Channel, matrix: BandMatrix): Channel {
  const { weights, stride } = pack(matrix, 4);
  const size = { width: matrix.to, height: source.height };
  return compute(across, { source, weights }, { entry_stride: stride }, { size });
}

/** Multiplies each column by the matrix. */
export function multiplyDown(source: Channel, matrix: BandMatrix): Channel {
  const { weights, stride } = pack(matrix, 1);
  const size = { width: source.width, height: matrix.to };
  return compute(down, { source, weights }, { entry_stride: stride }, { size });
}
