import buffered from '#shaders/nnedi3/predict_buffered.wgsl?raw';
import compiled from '#shaders/nnedi3/predict_compiled.wgsl?raw';
import shared from '#shaders/nnedi3/window.wgsl?raw';
import type { Size } from '../../gpu/plane.ts';
import { type Channel, table } from '../../graph/channel.ts';
import type { Threading } from '../fields/threading.ts';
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
  wgslSum,
  WINDOWS,
} from './nets.ts';

/** Constants need no loads, which makes them several times faster on an emulated GPU, but many compile slowly. */
const MOST_COMPILED_WEIGHTS = 8192;

/**
 * The samples that a thread takes through a compiled net together. An emulator fetches each constant from memory, and
 * has it at hand for a second sample; a card would run out of registers.
 */
const BATCH = { many: 1, few: 2 };

/** A choice of nets, ready for the kernel. */
export interface Predictor {
  /** For one sample. */
  readonly multiplications: number;
  /** What the kernel binds as `weights`. */
  readonly table: Channel;
  /** WGSL that defines `predict`. */
  code(threading: Threading): Promise<string>;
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

function predictCode(nets: readonly Net[], batch: number): string {
  const each = (line: (sample: string) => string): string => listOf(batch, (n) => line(`s${n}`)).join('\n');
  const votes = (fours: readonly Neuron[][]): string => {
    const sums = fours
      .flat()
      .map((neuron, n) => each((s) => `let ${s}_sum${n} = ${wgslSum(neuron, (k) => `${s}_${k}`)};`));
    const layers = (s: string): string[] =>
      fours.map((four, layer) => {
        const lanes = listOf(4, (n) => `${s}_sum${4 * layer + n}`);
        return `vec4f(${lanes.join(', ')}) * ${s}.contrast.inverse + ${wgslBiases(four)}`;
      });
    return `{ ${sums.join('\n')} ${each((s) => `${s}_votes += vote(${layers(s).join(', ')});`)} }`;
  };
  const outcomes = nets.map(
    (net) => `{
      ${each((s) => `var ${s}_votes = vec2f(0);`)}
      ${inFours(net).map(votes).join('\n')}
      ${each((s) => `${s}_outcomes += outcome(${s}_votes);`)}
    }`,
  );
  const inputs = nets[0].softmax[0].weights.length;
  return `const BATCH = ${batch};
  fn predict(first: i32, end: i32) {
    ${listOf(batch, (n) => `let s${n} = load_listed(first + ${n}, end);`).join('\n')}
    ${each((s) => listOf(inputs, (k) => `let ${s}_${k} = ${s}.quads[${k >> 2}][${k & 3}];`).join('\n'))}
    ${each((s) => `var ${s}_outcomes = 0.0;`)}
    ${outcomes.join('\n')}
    ${each((s) => `put_listed(${s}, ${s}_outcomes);`)}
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
      code: async (threading) => common + compiled + predictCode(await load(), BATCH[threading]),
    };
  }
  const identity = [weights.key, choice, qual];
  return {
    multiplications,
    table: table('nnedi3 weights', identity, neurons * (inputs + 4), async () => matricesOf(await load())),
    code: () => Promise.resolve(common + buffered + weighCode(inputs / 4)),
  };
}
