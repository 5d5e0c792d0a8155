// Multiplies the rows or the columns of a plane by a band matrix.
import acrossWgsl from '#shaders/scale/across.wgsl?raw';
import downWgsl from '#shaders/scale/down.wgsl?raw';
import fourRows from '#shaders/scale/four_rows.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { type BandMatrix, inputsOf } from './band-matrix.ts';
import { type Matrices, polyphase } from './polyphase.ts';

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
function multiplyAcross(source: Channel, matrix: BandMatrix): Channel {
  const unrolled = polyphase(source, { across: matrix });
  if (unrolled) return unrolled;
  const { weights, stride } = pack(matrix, 4);
  const size = { width: matrix.to, height: source.height };
  return compute(across, { source, weights }, { entry_stride: stride }, { size });
}

/** Multiplies each column by the matrix. */
export function multiplyDown(source: Channel, matrix: BandMatrix): Channel {
  const unrolled = polyphase(source, { down: matrix });
  if (unrolled) return unrolled;
  const { weights, stride } = pack(matrix, 1);
  const size = { width: source.width, height: matrix.to };
  return compute(down, { source, weights }, { entry_stride: stride }, { size });
}

/** Multiplies the rows by one matrix and the columns by another, in one pass if it can. */
export function multiply(source: Channel, { across, down }: Matrices): Channel {
  if (!across) return down ? multiplyDown(source, down) : source;
  if (!down) return multiplyAcross(source, across);
  const atOnce = polyphase(source, { across, down });
  if (atOnce) return atOnce;
  // The pass across costs more for each sample, so it runs on whichever side has fewer rows.
  return down.to < down.from
    ? multiplyAcross(multiplyDown(source, down), across)
    : multiplyDown(multiplyAcross(source, across), down);
}
