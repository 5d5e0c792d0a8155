// Retrace's own weights, which tools/nnedi3 trains and packs. Each file is fetched when a picture first needs it.
import { Refusal } from '../../graph/refusal.ts';
import { type Choice, listOf, type Net, type Neuron, NEURONS, samplesIn, type Weights, WINDOWS } from './nets.ts';

const URLS = import.meta.glob<string>('./weights/*.bin', { query: '?url&no-inline', import: 'default', eager: true });

async function fetchWeights(name: string): Promise<ArrayBuffer> {
  const response = await fetch(URLS[`./weights/${name}.bin`]).catch(() => undefined);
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

/** A file holds a 32-bit scale for each neuron, then each neuron's weights and bias as 16-bit multiples of it. */
async function predictor({ nsize, nns, etype }: Choice): Promise<Net[]> {
  const [count, inputs] = [NEURONS[nns], samplesIn(nsize)];
  const bytes = await fetchWeights(`predictor-${nsize}-${nns}-${etype}`);
  const [scales, steps] = [new Float32Array(bytes, 0, 2 * count), new Int16Array(bytes, 8 * count)];
  const neurons = listOf(2 * count, (n) => {
    const value = (index: number): number => Math.fround(scales[n] * steps[n * (inputs + 1) + index]);
    return { weights: listOf(inputs, value), bias: value(inputs) };
  });
  const net = { softmax: neurons.slice(0, count), elliott: neurons.slice(count) };
  return [net, mirrored(net, nsize)];
}

export const SHIPPED: Weights = {
  key: 'shipped',
  predictor,
  prescreeners: async () => new Float32Array(await fetchWeights('prescreeners')),
};
