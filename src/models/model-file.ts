// A user's own restorer or upscaler. The file says little of itself, so the rest is found by trying it on gray.
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Size } from '../gpu/plane.ts';
import { Refusal } from '../graph/refusal.ts';
import { Network } from './network.ts';
import { Model, type Port } from './onnx.ts';

export interface ModelFile {
  /** What recipes call it. */
  readonly path: string;
  readonly network: Network;
  /** Each side of its input must be a multiple of this. */
  readonly multiple: number;
  /** Given if it takes no other size. */
  readonly size?: Size;
}

type Sides = readonly (number | undefined)[];

/** WebAssembly has 4 GB in all, and holds a model more than once while it loads. */
const LARGEST_MB = 1000;
const MULTIPLES = [1, 2, 4, 8, 16, 32, 64, 128];
/** Small sizes that are `multiple` times an odd number, so that a model which needs a larger multiple fails on them. */
function trialSize(multiple: number): Size {
  const odd = Math.ceil(36 / multiple) | 1;
  return { width: multiple * (odd + 2), height: multiple * odd };
}

const written = (shape: Sides): string => `[${shape.map((side) => side ?? 'any').join(', ')}]`;

const fileNameOf = (path: string): string => path.replace(/^.*[/\\]/s, '');

function inputOf({ name, inputs }: Model): Port {
  if (inputs.size !== 1) {
    throw new Refusal(
      `${name} has ${inputs.size} inputs (${[...inputs.keys()].join(', ')}); a step gives it one picture.`,
    );
  }
  const [{ type, shape }] = inputs.values();
  if (type !== 'float32' && type !== 'float16') {
    throw new Refusal(`${name} takes ${type}; a step gives float32 or float16, from 0 to 1.`);
  }
  const [batch = 1, channels = 1] = shape;
  const hasChannelsLast = shape.length === 4 && (shape[3] === 1 || shape[3] === 3);
  if (shape.length !== 4 || batch !== 1 || (channels !== 1 && channels !== 3) || hasChannelsLast) {
    const advice = hasChannelsLast ? ' Export it with the channels first.' : '';
    throw new Refusal(
      `${name} takes ${written(shape)}; a step gives [1, 1, height, width] of luma or [1, 3, height, width] of RGB.${advice}`,
    );
  }
  return { type, shape };
}

async function scaleAt(model: Model, channels: number, { width, height }: Size): Promise<number> {
  const shape = [1, channels, height, width];
  const [{ shape: stated }] = model.outputs.values();
  // A model of a fixed size may be a large one, and states what it gives.
  const isStated = stated.length > 0 && ![...stated, ...inputOf(model).shape].includes(undefined);
  const gray = new Float32Array(channels * height * width).fill(0.5);
  const result: Sides = isStated ? stated : (await model.apply({ data: gray, shape })).shape;
  const scale = (result[3] ?? 0) / width;
  if (Number.isInteger(scale) && result.join() === [1, channels, scale * height, scale * width].join()) return scale;
  throw new Refusal(
    `${model.name} turns ${written(shape)} into ${written(result)}; a step needs the same channels, at the same size or a whole multiple of it.`,
  );
}

async function examine(model: Model): Promise<{ channels: number; scale: number; multiple: number; size?: Size }> {
  const [, stated, height, width] = inputOf(model).shape;
  const side = width ?? height;
  const size = side === undefined ? undefined : { width: side, height: height ?? side };
  let failure: unknown;
  for (const multiple of size ? [1] : MULTIPLES) {
    for (const channels of stated ? [stated] : [1, 3]) {
      try {
        return { channels, scale: await scaleAt(model, channels, size ?? trialSize(multiple)), multiple, size };
      } catch (error) {
        // The last size suits the most models, so its failure is the least likely to be about size.
        failure = error;
      }
    }
  }
  throw failure;
}

/** It throws a `Refusal` that says why the model cannot be a step. */
export async function readModelFile(path: string, file: Blob): Promise<ModelFile> {
  const name = fileNameOf(path);
  if (file.size > LARGEST_MB * 1e6) {
    throw new Refusal(`${name} is ${Math.ceil(file.size / 1e6)} MB; a model can be up to ${LARGEST_MB} MB.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const key = bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)));
  // A failed trial must be the model's doing, and not a card's.
  const model = await Model.open(name, bytes, 'wasm');
  const { channels, scale, multiple, size } = await examine(model).finally(() => model.release());
  const signature = { name, key, inputs: channels, outputs: channels, scale };
  return { path, network: new Network(signature, () => Promise.resolve(bytes)), multiple, size };
}

/** A browser knows a file by its name alone, so that will do where nothing has the whole path. */
export function findModel<File extends Pick<ModelFile, 'path'>>(
  files: readonly File[],
  path: string,
): File | undefined {
  return files.find((file) => file.path === path) ?? files.find((file) => file.path === fileNameOf(path));
}
