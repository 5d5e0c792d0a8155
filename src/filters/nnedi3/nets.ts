// What NNEDI3's weights are, wherever they come from.
import type { Size } from '../../gpu/plane.ts';

/** By `nsize`: the samples of the kept field that the predictor sees. */
export const WINDOWS: readonly Size[] = [
  { width: 8, height: 6 },
  { width: 16, height: 6 },
  { width: 32, height: 6 },
  { width: 48, height: 6 },
  { width: 8, height: 4 },
  { width: 16, height: 4 },
  { width: 32, height: 4 },
];

/** By `nns`. */
export const NEURONS = [16, 32, 64, 128, 256];

/** Names one of the 70 predictors. */
export interface Choice {
  readonly nsize: number;
  readonly nns: number;
  readonly etype: number;
}

export interface Neuron {
  readonly weights: readonly number[];
  readonly bias: number;
}

/** Each Elliott neuron proposes a value, and the softmax neuron in the same place gives it a share. */
export interface Net {
  readonly softmax: readonly Neuron[];
  readonly elliott: readonly Neuron[];
}

export interface Weights {
  /** Equal for equal weights, and for no others. */
  readonly key: string;
  /** The two nets that `qual` 2 averages. */
  predictor(choice: Choice): Promise<readonly Net[]>;
  /** All four, in the layout of nnedi3_weights.bin. */
  prescreeners(): Promise<Float32Array>;
}

export const samplesIn = (nsize: number): number => WINDOWS[nsize].width * WINDOWS[nsize].height;

export const listOf = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

/** `count` neurons as nnedi3_weights.bin holds them: the weights of each in turn, then the biases. */
export function layerIn(floats: Float32Array, count: number, inputs: number): Neuron[] {
  return listOf(count, (n) => ({
    weights: [...floats.subarray(n * inputs, (n + 1) * inputs)],
    bias: floats[count * inputs + n],
  }));
}

export const meanOf = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

/** Makes a neuron blind to its window's brightness. */
export function meanFree({ weights, bias }: Neuron, scale = 1): Neuron {
  const mean = meanOf(weights);
  return { weights: weights.map((weight) => (weight - mean) * scale), bias };
}

/** For each input, its weight in four neurons. Four such columns make a WGSL matrix. */
export const columnsOf = (four: readonly Neuron[]): number[] =>
  four[0].weights.flatMap((_, input) => four.map(({ weights }) => weights[input]));

export const biasesOf = (four: readonly Neuron[]): number[] => four.map(({ bias }) => bias);

const literal = (value: number): string => value.toExponential(8);

/** The products in one chain of additions. Longer ones would leave a processor waiting for each sum. */
const CHAIN = 16;

export const wgslBiases = (four: readonly Neuron[]): string => `vec4f(${biasesOf(four).map(literal).join(', ')})`;

/**
 * A neuron's weighted sum, without its bias. A card gets the same multiply-adds from a matrix, but for one an emulator
 * writes its partial sums to memory.
 */
export function wgslSum({ weights }: Neuron, input: (index: number) => string): string {
  const products = weights.map((weight, index) => `${literal(weight)} * ${input(index)}`);
  const chains = listOf(Math.ceil(products.length / CHAIN), (n) => products.slice(n * CHAIN, (n + 1) * CHAIN));
  return chains.map((chain) => `(${chain.join(' + ')})`).join(' + ');
}
