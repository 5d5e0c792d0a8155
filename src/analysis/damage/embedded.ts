// The scorer that ships. tools/scorer trains it, and docs/damage-scoring.md is its model card.
import { fetching } from '../../models/network.ts';
import { Model, type Tensor } from '../../models/onnx.ts';
import type { Frame } from '../plane.ts';
import url from './embedded.onnx?url&no-inline';
import type { Scorer } from './scorer.ts';

const [LUMA_WIDTH, CHROMA_WIDTH] = [240, 60];
/** A field of PAL has 288 lines. A picture with half as many again was scaled up, and its rows are not tape's lines. */
const TAPE_LINES = 288;
const FEWEST_LINES = 16;

/** Both fields of some planes, as [field, plane, line, sample], less `zero`. A plane that is missing is all `zero`. */
function fieldsOf(planes: Frame, count: number, lines: number, width: number, zero: number): Tensor {
  const data = new Float32Array(2 * count * lines * width);
  for (const parity of [0, 1]) {
    planes.forEach((plane, index) => {
      const field = plane.height > 1 ? plane.field(parity) : plane;
      const start = (parity * count + index) * lines * width;
      field.squeeze(data.subarray(start, start + lines * width), width, -zero);
    });
  }
  return { data, shape: [2, count, lines, width] };
}

export function embeddedInputs([luma, ...chroma]: Frame): Record<'luma' | 'chroma', Tensor> {
  const rows = luma.height >> 1;
  const lines = Math.max(FEWEST_LINES, Math.floor(rows / Math.max(1, Math.round(rows / TAPE_LINES))));
  return { luma: fieldsOf([luma], 1, lines, LUMA_WIDTH, 0), chroma: fieldsOf(chroma, 2, lines, CHROMA_WIDTH, 128) };
}

let model: Promise<Model> | undefined;

async function open(): Promise<Model> {
  // It is too small to gain from a card, and wasm gives the same scores on every machine.
  return Model.open('the embedded scorer', await fetching('the damage scorer', url)(), 'wasm');
}

export const embeddedScorer: Scorer = {
  name: 'embedded',
  // A test holds this to the start of the model's SHA-256.
  key: 'embedded-039c5f8f',
  scale: { gap: 0.25, levels: { doubtful: 0.5, least: 0.45, most: 0.8 } },
  async judge(frame) {
    model ??= open().catch((error: unknown) => {
      model = undefined;
      throw error;
    });
    const [score, embedding] = await (await model).run(embeddedInputs(frame), ['score', 'embedding']);
    return { score: score.data[0], embedding: embedding.data };
  },
};
