// What the two networks that ship have in common. tools/scorer trains them, and docs/damage-scoring.md is their card.
import { fetching } from '../../models/network.ts';
import { Model, type Tensor } from '../../models/onnx.ts';
import type { Frame } from '../plane.ts';

/** A field of PAL has 288 lines. A picture with half as many again was scaled up, and its rows are not tape's lines. */
const TAPE_LINES = 288;
const FEWEST_LINES = 16;
const CHROMA_SHARE = 1 / 4;

export type FieldTensors = Record<'luma' | 'chroma', Tensor<Float32Array>>;

/** Both fields of some planes, as [field, plane, line, sample], less `zero`. A plane that is missing is all `zero`. */
function stack(planes: Frame, count: number, lines: number, width: number, zero: number): Tensor<Float32Array> {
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

/** The frame's fields apart, so that combing cannot show, with each line averaged to `width` luma samples. */
export function fieldTensors([luma, ...chroma]: Frame, width: number): FieldTensors {
  const rows = luma.height >> 1;
  const lines = Math.max(FEWEST_LINES, Math.floor(rows / Math.max(1, Math.round(rows / TAPE_LINES))));
  return { luma: stack([luma], 1, lines, width, 0), chroma: stack(chroma, 2, lines, CHROMA_SHARE * width, 128) };
}

/** Opens the model when it is first asked for, and again after a failure. */
export function lazyModel(name: string, url: string): () => Promise<Model> {
  let model: Promise<Model> | undefined;
  // It is too small to gain from a card, and wasm gives the same scores on every machine.
  const open = async (): Promise<Model> => Model.open(name, await fetching(name, url)(), 'wasm');
  return () =>
    (model ??= open().catch((error: unknown) => {
      model = undefined;
      throw error;
    }));
}
