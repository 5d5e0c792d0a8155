// The two encoders of CLIP or SigLIP, which may be two models or one. Embeddings have unit length.
import { Refusal } from '../../../graph/refusal.ts';
import type { Model, Tensor } from '../../../models/onnx.ts';
import type { Family } from './family.ts';
import { padTokens } from './tokens.ts';

const USUAL_SIDE = 224;

const PORTS = {
  image: { input: 'pixel_values', output: 'image_embeds' },
  text: { input: 'input_ids', output: 'text_embeds' },
};

export type TowerKind = keyof typeof PORTS;

function unit(vector: Float32Array): Float32Array {
  const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  return vector.map((value) => value / length);
}

/** The names that a tower's embedding may have. SigLIP's towers give `pooler_output` if they are exported apart. */
const outputsOf = (kind: TowerKind, family: Family): string[] =>
  family.isPooledEmbedding ? [PORTS[kind].output, 'pooler_output'] : [PORTS[kind].output];

export function missingTower(kind: TowerKind, family: Family, files: readonly string[]): Refusal {
  const ports = `takes ${PORTS[kind].input} and gives ${outputsOf(kind, family).join(' or ')}`;
  return new Refusal(`${family.name}'s ${kind} tower, which ${ports}, is not in ${files.join(' or ')}.`);
}

export class Tower {
  /** Of the square that the model takes. */
  readonly side: number;
  /** Set if the model takes only this many tokens. */
  readonly context: number | undefined;

  private constructor(
    readonly model: Model,
    private readonly output: string,
  ) {
    this.side = model.inputs.get('pixel_values')?.shape.at(-1) ?? USUAL_SIDE;
    this.context = model.inputs.get('input_ids')?.shape.at(-1);
  }

  static find(model: Model, kind: TowerKind, family: Family): Tower | undefined {
    const output = outputsOf(kind, family).find((name) => model.outputs.has(name));
    return output && model.inputs.has(PORTS[kind].input) ? new Tower(model, output) : undefined;
  }

  // A model with both towers wants both inputs, so the idle tower is given the least that it takes.
  embedImage(pixels: Float32Array): Promise<Float32Array> {
    return this.embed(pixels, [0]);
  }

  embedText(tokens: readonly number[]): Promise<Float32Array> {
    return this.embed(new Float32Array(3 * this.side ** 2), tokens);
  }

  /** The direction of the texts' mean. */
  async embedTexts(texts: readonly (readonly number[])[]): Promise<Float32Array> {
    const embeddings: Float32Array[] = [];
    for (const tokens of texts) embeddings.push(await this.embedText(tokens));
    return unit(embeddings.reduce((sum, embedding) => sum.map((value, k) => value + embedding[k])));
  }

  private async embed(pixels: Float32Array, tokens: readonly number[]): Promise<Float32Array> {
    const { model, output, side } = this;
    const ids = padTokens(tokens, this.context ?? tokens.length);
    const row = (values: readonly number[]): Tensor => ({
      data: BigInt64Array.from(values, BigInt),
      shape: [1, values.length],
    });
    const offered = {
      pixel_values: { data: pixels, shape: [1, 3, side, side] },
      input_ids: row(ids),
      attention_mask: row(ids.map((_, k) => Number(k < tokens.length))),
    };
    const inputs = Object.entries(offered).filter(([name]) => model.inputs.has(name));
    const [{ data }] = await model.run(Object.fromEntries(inputs), [output]);
    const embedding = unit(data);
    if (embedding.some(Number.isNaN)) throw new Refusal(`${model.name} gives ${output} that are zero or not numbers.`);
    return embedding;
  }
}
