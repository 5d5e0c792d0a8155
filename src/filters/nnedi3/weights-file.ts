// Reads nnedi3_weights.bin, the file that NNEDI3 programs share: little-endian 32-bit floats with no header.
import { bytesToHex } from '@noble/hashes/utils.js';
import { Refusal } from '../../graph/refusal.ts';
import { type Choice, layerIn, type Net, NEURONS, samplesIn, type Weights, WINDOWS } from './nets.ts';

const PRESCREENER_FLOATS = 1092;
/** The original file reaches 3,317. Far larger values would overflow in the shader. */
const LARGEST_WEIGHT = 1e6;

/** In the file's order. */
const PREDICTORS: readonly Choice[] = [0, 1].flatMap((etype) =>
  NEURONS.flatMap((_, nns) => WINDOWS.map((_, nsize) => ({ nsize, nns, etype }))),
);

const floatsInNet = ({ nsize, nns }: Choice): number => 2 * NEURONS[nns] * (samplesIn(nsize) + 1);

const floatsUpTo = (end: number): number =>
  PREDICTORS.slice(0, end).reduce((sum, choice) => sum + 2 * floatsInNet(choice), PRESCREENER_FLOATS);

const FILE_BYTES = 4 * floatsUpTo(PREDICTORS.length);

function netsIn(floats: Float32Array, choice: Choice): Net[] {
  const { nsize, nns, etype } = choice;
  const start = floatsUpTo((etype * NEURONS.length + nns) * WINDOWS.length + nsize);
  return [start, start + floatsInNet(choice)].map((at) => {
    const both = layerIn(floats.subarray(at), 2 * NEURONS[nns], samplesIn(nsize));
    return { softmax: both.slice(0, NEURONS[nns]), elliott: both.slice(NEURONS[nns]) };
  });
}

export function checkWeightsSize(bytes: number): void {
  if (bytes === FILE_BYTES) return;
  const [expected, found] = [FILE_BYTES, bytes].map((count) => count.toLocaleString('en'));
  throw new Refusal(`NNEDI3 weights are a file of ${expected} bytes, named nnedi3_weights.bin; this one has ${found}.`);
}

export async function readWeights(file: Blob): Promise<Weights> {
  checkWeightsSize(file.size);
  const floats = new Float32Array(await file.arrayBuffer());
  const wrong = floats.findIndex((value) => !(Math.abs(value) <= LARGEST_WEIGHT));
  if (wrong >= 0) {
    throw new Refusal(`the size is that of NNEDI3 weights, but byte ${4 * wrong} starts no weight. Fetch a new copy.`);
  }
  return {
    key: bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', floats))),
    predictor: (choice) => Promise.resolve(netsIn(floats, choice)),
    prescreeners: () => Promise.resolve(floats.subarray(0, PRESCREENER_FLOATS)),
  };
}
