// Zero-shot scoring, as in TAPE: how near a frame lies to descriptions of damage.
import { digest } from '../../../gpu/digest.ts';
import type { Matrix } from '../../../graph/format.ts';
import { Refusal } from '../../../graph/refusal.ts';
import { megabytes, sha256Of } from '../../../models/download.ts';
import { Model } from '../../../models/onnx.ts';
import type { Scorer } from '../scorer.ts';
import type { ClipChoice } from './choice.ts';
import { clipPixels } from './pixels.ts';
import { readTokenizer } from './tokens.ts';
import { Towers } from './towers.ts';

/** The runtime holds a model twice while it loads it, in 4 GB. */
const LARGEST_FILE = 1.5e9;

function sortFiles(files: readonly File[]): { tokenizer: File; towers: File[] } {
  const large = files.find(({ size }) => size > LARGEST_FILE);
  if (large) {
    throw new Refusal(`${large.name} is ${megabytes(large.size)}; a model can be up to ${megabytes(LARGEST_FILE)}.`);
  }
  const lists = files.filter(({ name }) => /\.json$/i.test(name));
  const tokenizer = lists.find(({ name }) => name === 'tokenizer.json') ?? lists.at(0);
  const towers = files.filter((file) => !lists.includes(file));
  if (tokenizer && towers.length > 0 && towers.length <= 2) return { tokenizer, towers };
  throw new Refusal('CLIP needs tokenizer.json, with either model.onnx or both vision_model.onnx and text_model.onnx.');
}

/** It runs both towers once, so that a wrong model is refused before a tape is read. */
export async function openClip({ files, prompts }: ClipChoice, matrix: Matrix): Promise<Scorer> {
  const sorted = sortFiles(files);
  const hashes: string[] = [];
  const read = async (file: File): Promise<Uint8Array> => {
    const buffer = await file.arrayBuffer().catch((error: unknown) => {
      throw new Refusal(`${file.name} changed or went away. Choose it again.`, { cause: error });
    });
    hashes.push(await sha256Of(new Uint8Array(buffer)));
    return new Uint8Array(buffer);
  };
  const models: Model[] = [];
  const release = async (): Promise<void> => {
    for (const model of models) await model.release();
  };
  try {
    const tokenize = readTokenizer(sorted.tokenizer.name, await read(sorted.tokenizer));
    for (const file of sorted.towers) models.push(await Model.open(file.name, await read(file)));
    const towers = new Towers(models);
    const damage = await towers.embedTexts(prompts.map((prompt) => tokenize(prompt, towers.context)));
    const { length } = await towers.embedImage(new Float32Array(3 * towers.side ** 2));
    if (length !== damage.length) {
      throw new Refusal(`the towers are of different models: they give ${length} and ${damage.length} numbers.`);
    }
    return {
      name: 'clip',
      key: `clip-${digest(hashes.toSorted(), prompts)}`,
      scale: { gap: 0.02 },
      async judge(frame) {
        const embedding = await towers.embedImage(clipPixels(frame, matrix, towers.side));
        return { score: embedding.reduce((sum, value, k) => sum + value * damage[k], 0), embedding };
      },
      release,
    };
  } catch (error) {
    await release();
    throw error;
  }
}
