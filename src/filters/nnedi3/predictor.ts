import buffered from '#shaders/nnedi3/predict_buffered.wgsl?raw';
import compiled from '#shaders/nnedi3/predict_compiled.wgsl?raw';
import shared from '#shaders/nnedi3/window.wgsl?raw';
import type { Size } from '../../gpu/plane.ts';
import { type Channel, table } from '../../graph/channel.ts';
import {
  biasesOf,
  type Choice,
  columnsOf,
  listOf,
  meanFree,
  meanOf,
  type Net,
  type Neuron,
  NEURONS,
  samplesIn,
  type Weights,
  wgslBiases,
  wgslMatrices,
  WINDOWS,
} from './nets.ts';

/** Constants need no loads, which makes them several times faster on an emulated GPU, but many compile slowly. */
const MOST_COMPILED_WEIGHTS = 8192;

/** A choice of nets, ready for the kernel. */
export interface Predictor {
  /** For one sample. */
  readonly multiplications: number;
  /** What the kernel binds as `weights`. */
  readonly table: Channel;
  /** WGSL that defines `predict`. */
  code(): Promise<string>;
}

/** What all softmax neurons share cancels out, and in the original weights it would overflow `exp`. */
function centred(softmax: readonly Neuron[]): Neuron[] {
  const shared = softmax[0].weights.map((_, input) => meanOf(softmax.map(({ weights }) => weights[input])));
  const sharedBias = meanOf(biasesOf(softmax));
  return softmax.map(({ weights, bias }) => ({
    weights: weights.map((weight, input) => weight - shared[input]),
    bias: bias - sharedBias,
  }));
}

/** Four softmax neurons and their Elliott neurons at a time. */
function inFours({ softmax, elliott }: Net): Neuron[][][] {
  const layers = [centred(softmax), elliott].map((layer) => layer.map((neuron) => meanFree(neuron)));
  return listOf(softmax.length / 4, (index) => layers.map((layer) => layer.slice(4 * index, 4 * index + 4)));
}

function outcomesCode(nets: readonly Net[]): string {
  const weigh = (four: readonly Neuron[]): string => {
    const products = wgslMatrices(four).map((matrix, quad) => `${matrix} * x[${quad}]`);
    return `(${products.join(' + ')}) * inverse + ${wgslBiases(four)}`;
  };
  const lines = nets.flatMap((net) => [
    'votes = vec2f(0);',
    ...inFours(net).map((pair) => `votes += vote(${pair.map(weigh).join(', ')});`),
    'sum += outcome(votes);',
  ]);
  return `fn outcomes(x: array<vec4f, QUADS>, inverse: f32) -> f32 {
    var votes: vec2f;
    var sum = 0.0;
    ${lines.join('\n')}
    return sum;
  }`;
}

/** Unrolled, so that `window` can stay in registers. */
function loadCode({ width, height }: Size): string {
  const quads = listOf((width * height) / 4, (quad) => {
    const [x, y] = [(4 * quad) % width, Math.floor((4 * quad) / width)];
    return `window[${quad}] = gather(row${y} + columns${x}) - offset;
      sums += mat2x4f(window[${quad}], window[${quad}] * window[${quad}]);`;
  });
  return `fn load_quads(at: vec2i, offset: f32) -> mat2x4f {
    ${listOf(height, (y) => `let row${y} = kept_row(at.y, ${y + 1 - height / 2});`).join('\n')}
    ${listOf(width / 4, (x) => `let columns${4 * x} = columns_from(at.x + ${4 * x + 1 - width / 2});`).join('\n')}
    var sums = mat2x4f();
    ${quads.join('\n')}
    return sums;
  }`;
}

/** Unrolled, so that `batch` can stay in registers. */
function weighCode(quads: number): string {
  return `fn weigh(start: i32) -> mat4x4f {
    var sum = weights[start + QUADS];
    ${listOf(quads, (quad) => `sum += weights[start + ${quad}] * batch[${quad}];`).join('\n')}
    return sum;
  }`;
}

function matricesOf(nets: readonly Net[]): Float32Array<ArrayBuffer> {
  const fours = nets.flatMap(inFours).flat();
  return Float32Array.from(fours.flatMap((four) => [...columnsOf(four), ...listOf(4, () => biasesOf(four)).flat()]));
}

export function predictorOf(weights: Weights, choice: Choice, qual: number): Predictor {
  const load = async (): Promise<Net[]> => (await weights.predictor(choice)).slice(0, qual);
  const [neurons, inputs] = [2 * qual * NEURONS[choice.nns], samplesIn(choice.nsize)];
  const multiplications = neurons * inputs;
  const common = shared + loadCode(WINDOWS[choice.nsize]);
  if (multiplications <= MOST_COMPILED_WEIGHTS) {
    return {
      multiplications,
      table: table('nnedi3 weights', 'none', 16, () => new Float32Array(16)),
      code: async () => common + compiled + outcomesCode(await load()),
    };
  }
  const identity = [weights.key, choice, qual];
  return {
    multiplications,
    table: table('nnedi3 weights', identity, neurons * (inputs + 4), async () => matricesOf(await load())),
    code: () => Promise.resolve(common + buffered + weighCode(inputs / 4)),
  };
}
