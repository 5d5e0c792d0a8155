// Zero-shot scoring, after TAPE: how much nearer a frame lies to descriptions of damage than to those of a clean picture.
import { digest } from '../../../gpu/digest.ts';
import type { Matrix } from '../../../graph/format.ts';
import { Refusal } from '../../../graph/refusal.ts';
import { megabytes, sha256Of } from '../../../models/download.ts';
import { Model } from '../../../models/onnx.ts';
import { dot } from '../../statistics.ts';
import { unfoldedWidth } from '../embedding.ts';
import type { Scorer } from '../scorer.ts';
import { CLEAN_PROMPTS, type ClipChoice } from './choice.ts';
import { clipPixels } from './pixels.ts';
import { type PromptTokenizer, readTokenizer } from './tokens.ts';
import { missingTower, Tower } from './towers.ts';

/** The runtime holds a model twice while it loads it, in 4 GB. */
const LARGEST_FILE = 1.5e9;

/** With SigLIP, 95% of clean frames lie less than the first above their scene's, and 95% of damaged ones more than the second. */
const SCALE = { least: 0.006, most: 0.014 };

/** The text tower comes first, so that the image tower can reuse its memory: WebAssembly never gives any back. */
function sortFiles(files: readonly File[]): { tokenizer: File; towers: File[] } {
  const large = files.find(({ size }) => size > LARGEST_FILE);
  if (large) {
    throw new Refusal(`${large.name} is ${megabytes(large.size)}; a model can be up to ${megabytes(LARGEST_FILE)}.`);
  }
  const lists = files.filter(({ name }) => /\.json$/i.test(name));
  const tokenizer = lists.find(({ name }) => name === 'tokenizer.json') ?? lists.at(0);
  const isText = ({ name }: File): number => Number(/text/i.test(name));
  const towers = files.filter((file) => !lists.includes(file)).sort((a, b) => isText(b) - isText(a));
  if (tokenizer && towers.length > 0 && towers.length <= 2) return { tokenizer, towers };
  throw new Refusal('CLIP needs tokenizer.json, with either model.onnx or both vision_model.onnx and text_model.onnx.');
}

/** An embedding's product with this is its cosine with the damage prompts' mean, less that with the clean prompts'. */
async function damageAxis(
  text: Tower,
  { tokenize }: PromptTokenizer,
  prompts: readonly string[],
): Promise<Float32Array> {
  const embed = (texts: readonly string[]) => text.embedTexts(texts.map((prompt) => tokenize(prompt, text.context)));
  const [damage, clean] = [await embed(prompts), await embed(CLEAN_PROMPTS)];
  return damage.map((value, k) => value - clean[k]);
}

/** It runs both towers, so that a wrong model is refused before a tape is read, and keeps only the image tower. */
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
  const tokenizer = readTokenizer(sorted.tokenizer.name, await read(sorted.tokenizer));
  const { family } = tokenizer;
  let image: Tower | undefined;
  let axis: Float32Array | undefined;
  try {
    for (const file of sorted.towers) {
      const model = await Model.open(file.name, await read(file));
      try {
        image ??= Tower.find(model, 'image', family);
        const text = Tower.find(model, 'text', family);
        if (text) axis ??= await damageAxis(text, tokenizer, prompts);
      } finally {
        if (image?.model !== model) await model.release();
      }
    }
    const names = sorted.towers.map(({ name }) => name);
    if (!image) throw missingTower('image', family, names);
    if (!axis) throw missingTower('text', family, names);
    const { length } = await image.embedImage(new Float32Array(3 * image.side ** 2));
    if (length !== axis.length) {
      throw new Refusal(`the towers are of different models: they give ${length} and ${axis.length} numbers.`);
    }
  } catch (error) {
    await image?.model.release();
    throw error;
  }
  return {
    name: 'clip',
    key: `clip-${digest(hashes.toSorted(), prompts, CLEAN_PROMPTS)}`,
    embeddingWidth: unfoldedWidth(axis.length),
    scale: SCALE,
    async judge(frame) {
      const embedding = await image.embedImage(clipPixels(frame, matrix, image.side, family));
      return { score: dot(embedding, axis), embedding };
    },
    release: () => image.model.release(),
  };
}
