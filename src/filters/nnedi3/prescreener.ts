import nothing from '#shaders/nnedi3/prescreen_nothing.wgsl?raw';
import quads from '#shaders/nnedi3/prescreen_quads.wgsl?raw';
import samples from '#shaders/nnedi3/prescreen_samples.wgsl?raw';
import { layerIn, listOf, meanFree, type Neuron, type Weights, wgslBiases, wgslSum } from './nets.ts';

const ROWS = 4;
const SPAN = 16;
/** The first layer reads samples in units of half their range. */
const SCALE = 2;

const layer = (four: readonly Neuron[], input: (index: number) => string): string =>
  `vec4f(${four.map((neuron) => wgslSum(neuron, input)).join(', ')}) + ${wgslBiases(four)}`;

/** Reads a window of `width` columns, which starts in column `left` of the spans. */
function firstLayer(four: readonly Neuron[], width: number, left: number): string {
  const sample = (index: number): string => {
    const column = left + (index % width);
    return `spans[${Math.floor(index / width)}][${column >> 2}][${column & 3}]`;
  };
  return layer(four, sample);
}

/** Reads the lanes of one or two vectors. */
function laterLayer(name: string, four: readonly Neuron[], vectors: readonly string[]): string {
  return `fn ${name}(${vectors.map((vector) => `${vector}: vec4f`).join(', ')}) -> vec4f {
    return ${layer(four, (index) => `${vectors[index >> 2]}[${index & 3}]`)};
  }`;
}

function sampleJudge(floats: Float32Array): string[] {
  const width = 12;
  const first = layerIn(floats, 4, ROWS * width).map((neuron) => meanFree(neuron, SCALE));
  const lanes = listOf(4, (lane) => firstLayer(first, width, 1 + lane));
  return [
    `fn first_layers(spans: Spans) -> mat4x4f { return mat4x4f(${lanes.join(', ')}); }`,
    laterLayer('second_layer', layerIn(floats.subarray(196), 4, 4), ['first']),
    laterLayer('third_layer', layerIn(floats.subarray(216), 4, 8), ['first', 'second']),
  ];
}

/** The file interleaves the first layer's neurons in runs of eight weights, and holds the second layer transposed. */
function quadJudge(floats: Float32Array): string[] {
  const first = listOf(4, (n) => {
    const weights = listOf(ROWS * SPAN, (k) => floats[32 * Math.floor(k / 8) + 8 * n + (k % 8)]);
    return meanFree({ weights, bias: floats[256 + n] }, SCALE);
  });
  const second = listOf(4, (n) => ({ weights: listOf(4, (k) => floats[260 + 4 * k + n]), bias: floats[276 + n] }));
  return [
    `fn first_layer(spans: Spans) -> vec4f { return ${firstLayer(first, SPAN, 0)}; }`,
    laterLayer('second_layer', second, ['first']),
  ];
}

/** WGSL that defines `needs_predictor`. */
export async function prescreenerCode(weights: Weights, pscrn: number): Promise<string> {
  if (pscrn === 0) return nothing;
  const floats = await weights.prescreeners();
  const parts =
    pscrn === 1 ? [samples, ...sampleJudge(floats)] : [quads, ...quadJudge(floats.subarray(252 + 280 * (pscrn - 2)))];
  return parts.join('\n');
}
