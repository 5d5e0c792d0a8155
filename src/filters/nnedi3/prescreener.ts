import shared from '#shaders/nnedi3/prescreen.wgsl?raw';
import nothing from '#shaders/nnedi3/prescreen_nothing.wgsl?raw';
import quads from '#shaders/nnedi3/prescreen_quads.wgsl?raw';
import samples from '#shaders/nnedi3/prescreen_samples.wgsl?raw';
import { layerIn, listOf, meanFree, type Neuron, type Weights, wgslBiases, wgslMatrices } from './nets.ts';

const ROWS = 4;
const SPAN = 16;
/** The first layer reads samples in units of half their range. */
const SCALE = 2;

const array = (elements: readonly string[]): string => `array(${elements.join(', ')})`;

function byRow(four: readonly Neuron[]): string {
  const matrices = wgslMatrices(four);
  return array(listOf(ROWS, (row) => array(matrices.slice(4 * row, 4 * row + 4))));
}

const constants = (values: Record<string, string>): string[] =>
  Object.entries(values).map(([name, value]) => `const ${name} = ${value};`);

function sampleJudge(floats: Float32Array): string[] {
  const width = 12;
  const first = layerIn(floats, 4, ROWS * width).map((neuron) => meanFree(neuron, SCALE));
  const [second, third] = [layerIn(floats.subarray(196), 4, 4), layerIn(floats.subarray(216), 4, 8)];
  const forLane = (lane: number): Neuron[] =>
    first.map(({ weights, bias }) => ({
      weights: listOf(ROWS * SPAN, (index) => {
        const column = (index % SPAN) - 1 - lane;
        return column >= 0 && column < width ? weights[Math.floor(index / SPAN) * width + column] : 0;
      }),
      bias,
    }));
  return constants({
    FIRST: array(listOf(4, (lane) => byRow(forLane(lane)))),
    FIRST_BIAS: wgslBiases(first),
    SECOND: wgslMatrices(second)[0],
    SECOND_BIAS: wgslBiases(second),
    THIRD: array(wgslMatrices(third)),
    THIRD_BIAS: wgslBiases(third),
  });
}

/** The file interleaves the first layer's neurons in runs of eight weights, and holds the second layer transposed. */
function quadJudge(floats: Float32Array): string[] {
  const first = listOf(4, (n) => {
    const weights = listOf(ROWS * SPAN, (k) => floats[32 * Math.floor(k / 8) + 8 * n + (k % 8)]);
    return meanFree({ weights, bias: floats[256 + n] }, SCALE);
  });
  const second = listOf(4, (n) => ({ weights: listOf(4, (k) => floats[260 + 4 * k + n]), bias: floats[276 + n] }));
  return constants({
    FIRST: byRow(first),
    FIRST_BIAS: wgslBiases(first),
    SECOND: wgslMatrices(second)[0],
    SECOND_BIAS: wgslBiases(second),
  });
}

/** WGSL that defines `needs_predictor`. */
export async function prescreenerCode(weights: Weights, pscrn: number): Promise<string> {
  if (pscrn === 0) return shared + nothing;
  const floats = await weights.prescreeners();
  const parts =
    pscrn === 1 ? [samples, ...sampleJudge(floats)] : [quads, ...quadJudge(floats.subarray(252 + 280 * (pscrn - 2)))];
  return [shared, ...parts].join('\n');
}
