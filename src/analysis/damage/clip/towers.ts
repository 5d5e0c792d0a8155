import { Refusal } from '../../../graph/refusal.ts';
import type { Model, Tensor } from '../../../models/onnx.ts';

const USUAL_SIDE = 224;

function unit(vector: Float32Array): Float32Array {
  const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  return vector.map((value) => value / length);
}

function towerOf(models: readonly Model[], kind: string, input: string, output: string): Model {
  const tower = models.find(({ inputs, outputs }) => inputs.has(input) && outputs.has(output));
  if (tower) return tower;
  const names = models.map(({ name }) => name).join(' or ');
  throw new Refusal(`CLIP's ${kind} tower, which takes ${input} and gives ${output}, is not in ${names}.`);
}

/** CLIP's two encoders, whether they are two models or one. Embeddings have unit length. */
export class Towers {
  /** Of the square that the image tower takes. */
  readonly side: number;
  /** Set if the text tower takes only this many tokens. */
  readonly context: number | undefined;
  private readonly image: Model;
  private readonly text: Model;

  constructor(models: readonly Model[]) {
    this.image = towerOf(models, 'image', 'pixel_values', 'image_embeds');
    this.text = towerOf(models, 'text', 'input_ids', 'text_embeds');
    this.side = this.image.inputs.get('pixel_values')?.shape.at(-1) ?? USUAL_SIDE;
    this.context = this.text.inputs.get('input_ids')?.shape.at(-1);
  }

  // A model with both towers wants both inputs, so the idle tower is given the least that it takes.
  embedImage(pixels: Float32Array): Promise<Float32Array> {
    return this.embed(this.image, 'image_embeds', pixels, [0]);
  }

  embedText(tokens: readonly number[]): Promise<Float32Array> {
    return this.embed(this.text, 'text_embeds', new Float32Array(3 * this.side ** 2), tokens);
  }

  /** The direction of the texts' mean. */
  async embedTexts(texts: readonly (readonly number[])[]): Promise<Float32Array> {
    const embeddings: Float32Array[] = [];
    for (const tokens of texts) embeddings.push(await this.embedText(tokens));
    return unit(embeddings.reduce((sum, embedding) => sum.map((value, k) => value + embedding[k])));
  }

  private async embed(model: Model, output: string, pixels: Float32Array, tokens: readonly number[]) {
    const length = this.context ?? tokens.length;
    const row = (at: (k: number) => number): Tensor => ({
      data: BigInt64Array.from({ length }, (_, k) => BigInt(at(k))),
      shape: [1, length],
    });
    const offered = {
      pixel_values: { data: pixels, shape: [1, 3, this.side, this.side] },
      input_ids: row((k) => tokens[Math.min(k, tokens.length - 1)]),
      attention_mask: row((k) => Number(k < tokens.length)),
    };
    const inputs = Object.entries(offered).filter(([name]) => model.inputs.has(name));
    const [{ data }] = await model.run(Object.fromEntries(inputs), [output]);
    const embedding = unit(data);
    if (embedding.some(Number.isNaN)) throw new Refusal(`${model.name} gives ${output} that are zero or not numbers.`);
    return embedding;
  }
}
