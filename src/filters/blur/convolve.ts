// Weighted sums of neighbouring samples. Weights run from the left, the top or the earliest frame, and are uniforms.
import lineWgsl from '#shaders/blur/line.wgsl?raw';
import { type Border, defineKernel, LEAST_SAMPLES } from '../../gpu/kernel.ts';
import { type Channel, offset } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { type Matrix, squareOf } from '../matrix.ts';
import { offsetWithin } from '../scenes/shots.ts';
import { span, stencil } from '../stencil.ts';

export const LARGEST_RADIUS = 128;
export const LARGEST_TEMPORAL_RADIUS = 15;
export const LARGEST_SQUARE_SIDE = 15;

export const SPATIAL_MODES = ['square', 'hv', 'h', 'v'] as const;
export const MODES = [...SPATIAL_MODES, 'temporal'] as const;
export type Mode = (typeof MODES)[number];

/** The one-way passes that make up a mode, in order. */
export const passesOf = <Given extends Mode>(mode: Given): (Exclude<Given, 'hv'> | 'h' | 'v')[] =>
  mode === 'hv' ? ['v', 'h'] : [mode as Exclude<Given, 'hv'>];

export function convolveLine(source: Channel, weights: readonly number[], way: 'h' | 'v', border: Border): Channel {
  const kernel = defineKernel({
    name: `convolve_${way}`,
    wgsl: lineWgsl,
    inputs: { source: border },
    outputs: { result: 'plane' },
    uniforms: { weights: `array<vec4f, ${LARGEST_RADIUS / 2 + 1}>`, radius: 'i32' },
    constants: { DOWN: way === 'v' },
    block: way === 'v' ? [4, 8] : [8, 4],
    cost: Math.ceil(weights.length / 9),
  });
  const padding = Array<number>(4 - (weights.length % 4)).fill(0);
  return compute(kernel, { source }, { weights: [...weights, ...padding], radius: weights.length >> 1 });
}

export function convolveSquare(source: Channel, matrix: Matrix, border: Border): Channel {
  const [side, offsets] = [matrix.length, span(matrix.length >> 1)];
  return stencil(
    source,
    {
      name: 'convolve',
      border,
      uniforms: { weights: `array<vec4f, ${Math.ceil(side ** 2 / 4)}>` },
      quads: side <= 5 ? 3 : 1,
      maths: ({ tap, share }) => {
        const weight = (index: number): string => share(`params.weights[${index >> 2}][${index & 3}]`);
        const row = (down: number, y: number): string =>
          share(offsets.map((across, x) => `${weight(y * side + x)} * ${tap(across, down)}`).join(' + '));
        return offsets.map(row).join(' + ');
      },
    },
    { weights: matrix.flat() },
  );
}

const SYMMETRIC_RADIUS = 8;
const convolveSymmetric = (source: Channel, weights: readonly number[], border: Border): Channel =>
  stencil(
    source,
    {
      name: 'convolve_hv',
      border,
      uniforms: { weights: `array<vec4f, ${(SYMMETRIC_RADIUS >> 2) + 1}>` },
      maths: ({ tap, share }) => {
        const along = (sample: (step: number) => string): string =>
          span(SYMMETRIC_RADIUS)
            .slice(SYMMETRIC_RADIUS)
            .map((step) => {
              const samples = step === 0 ? sample(0) : `(${sample(-step)} + ${sample(step)})`;
              return `${share(`params.weights[${step >> 2}][${step & 3}]`)} * ${samples}`;
            })
            .join(' + ');
        return along((down) => share(along((across) => tap(across, down))));
      },
    },
    { weights },
  );

/** Down and across, by weights that read the same from both ends. A short line does both in one pass. */
export function convolveBothWays(source: Channel, weights: readonly number[], border: Border): Channel {
  const radius = weights.length >> 1;
  if (radius > SYMMETRIC_RADIUS || source.width * source.height < LEAST_SAMPLES) {
    return convolveLine(convolveLine(source, weights, 'v', border), weights, 'h', border);
  }
  const padding = Array<number>(SYMMETRIC_RADIUS - radius).fill(0);
  return convolveSymmetric(source, [...weights.slice(radius), ...padding], border);
}

function weightedSum(frames: readonly Channel[], weights: readonly number[]): Channel {
  return frames
    .map((frame, i) => formula([frame], 'x $weight *', { weight: weights[i] }))
    .reduce((total, term) => formula([total, term], 'x y +'));
}

/** One pass, with weights that are already divided. Through time, it does not reach across `cuts`. */
export function convolve(
  source: Channel,
  weights: readonly number[],
  way: Exclude<Mode, 'hv'>,
  border: Border = 'mirror',
  cuts?: readonly number[],
): Channel {
  const count = weights.length;
  if (way === 'square') {
    const matrix = squareOf(weights);
    if (matrix && matrix.length <= LARGEST_SQUARE_SIDE) return convolveSquare(source, matrix, border);
    throw new Refusal(
      `matrix has ${count} weights; a square needs 9, 25, 49 and so on up to ${LARGEST_SQUARE_SIDE ** 2}. For a line, set mode to "h" or "v".`,
    );
  }
  if (count % 2 === 0) throw new Refusal(`matrix has ${count} weights; it needs an odd number, to have a middle.`);
  if (way !== 'temporal') return convolveLine(source, weights, way, border);
  if (count >> 1 > LARGEST_TEMPORAL_RADIUS) {
    throw new Refusal(`the blur reaches ${count >> 1} frames each way; it may reach ${LARGEST_TEMPORAL_RADIUS}.`);
  }
  const frames = span(count >> 1).map((step) => (cuts ? offsetWithin(source, step, cuts) : offset(source, step)));
  return weightedSum(frames, weights);
}
