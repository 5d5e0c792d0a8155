// Retrace's own weights, which tools/nnedi3 trains and packs. Each file is fetched when a picture first needs it.
import { Refusal } from '../../graph/refusal.ts';
import { type Choice, listOf, type Net, type Neuron, NEURONS, samplesIn, type Weights, WINDOWS } from './nets.ts';

const URLS = import.meta.glob<string>('./weights/*.bin', { query: '?url&no-inline', import: 'default', eager: true });

const urlOf = (name: string): string => URLS[`./weights/${name}.bin`];

async function fetchWeights(name: string): Promise<ArrayBuffer> {
  const response = await fetch(urlOf(name)).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  throw new Refusal(`NNEDI3's weights (${name}) could not be loaded. Check that Retrace is still being served.`);
}

/** Upside down, a net is as good but errs in other places, so it serves as the second one. */
function mirrored({ softmax, elliott }: Net, nsize: number): Net {
  const { width, height } = WINDOWS[nsize];
  const flip = ({ weights, bias }: Neuron): Neuron => ({
    weights: weights.map((_, index) => weights[(height - 1 - Math.floor(index / width)) * width + (index % width)]),
    bias,
  });
  return { softmax: softmax.map(flip), elliott: elliott.map(flip) };
}

/** Where training gained nothing, a net has no file. It is that of `etype` 0, or else a smaller one repeated. */
function fileOf({ nsize, nns, etype }: Choice): { name: string; count: number } {
  const name = [etype, 0].map((kind) => `predictor-${nsize}-${nns}-${kind}`).find(urlOf);
  return name ? { name, count: NEURONS[nns] } : fileOf({ nsize, nns: nns - 1, etype });
}

/** A file holds a 32-bit scale for each neuron, then each neuron's weights and bias as 16-bit multiples of it. */
async function predictor(choice: Choice): Promise<Net[]> {
  const { name, count } = fileOf(choice);
  const inputs = samplesIn(choice.nsize);
  const bytes = await fetchWeights(name);
  const [scales, steps] = [new Float32Array(bytes, 0, 2 * count), new Int16Array(bytes, 8 * count)];
  const neurons = listOf(2 * count, (n) => {
    const value = (index: number): number => Math.fround(scales[n] * steps[n * (inputs + 1) + index]);
    return { weights: listOf(inputs, value), bias: value(inputs) };
  });
  const layer = (first: number): Neuron[] => listOf(NEURONS[choice.nns], (n) => neurons[first + (n % count)]);
  const net = { softmax: layer(0), elliott: layer(count) };
  return [net, mirrored(net, choice.nsize)];
}

export const SHIPPED: Weights = {
  key: 'shipped',
  predictor,
  prescreeners: async () => new Float32Array(await fetchWeights('prescreeners')),
};
