// LPIPS, from a model such as tools/export_lpips.py writes.
import { toRgb } from '../../filters/colour/matrix.ts';
import { expr } from '../../filters/expr/formula.ts';
import { quadsAcross } from '../../gpu/plane.ts';
import { type Clip, frameOf } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Renderer } from '../../graph/renderer.ts';
import { Model, type Tensor } from '../../models/onnx.ts';

const RULE = 'LPIPS takes two pictures as [1, 3, height, width], and gives one number. tools/export_lpips.py writes it';

export async function openLpips(file: File): Promise<Model> {
  const model = await Model.open(file.name, new Uint8Array(await file.arrayBuffer()));
  const inputs = [...model.inputs.values()];
  if (inputs.length === 2 && inputs.every(({ shape }) => shape.length === 4 && (shape[1] ?? 3) === 3)) return model;
  await model.release();
  throw new Refusal(`${file.name} is another kind of model. ${RULE}.`);
}

function tensorOf(renderer: Renderer, rgb: Clip, n: number): Promise<Tensor> {
  const { width, height } = rgb.format;
  const stride = 16 * quadsAcross(rgb.format);
  const data = new Float32Array(3 * width * height);
  const bytes = new Uint8Array(data.buffer);
  function unpad(planes: Uint8Array[]): Tensor {
    planes.forEach((plane, index) => {
      for (let y = 0; y < height; y++) {
        bytes.set(plane.subarray(y * stride, y * stride + 4 * width), 4 * width * (index * height + y));
      }
    });
    return { data, shape: [1, 3, height, width] };
  }
  return renderer.pull(frameOf(rgb, n), (planes, commands) => commands.read(planes, unpad), { retention: 'passing' });
}

/** The distance between a frame of each clip, which the model sees whole, as R, G and B from -1 to 1. */
export function lpipsMeter(renderer: Renderer, clips: readonly Clip[], model: Model) {
  const rgb = clips.map((clip) => expr([toRgb(clip)], 'x 0 1 clamp 2 * 1 -'));
  const [[first, second], [output]] = [model.inputs.keys(), model.outputs.keys()];
  return async (n: number): Promise<number> => {
    const [picture, reference] = await Promise.all(rgb.map((clip) => tensorOf(renderer, clip, n)));
    const [{ data }] = await model.run({ [first]: picture, [second]: reference }, [output]);
    if (data.length !== 1) throw new Refusal(`${model.name} gives ${data.length} numbers. ${RULE}.`);
    return data[0];
  };
}
