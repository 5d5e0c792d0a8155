import { expect, test } from 'vitest';
import { readModelFile } from '../../models/model-file.ts';
import { type Layer, mixing, type ModelOptions, onnxModel, shuffling } from '../../testing/onnx.ts';
import { distances, levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

const LUMA = { input: ['n', 1, 'h', 'w'] };
const RGB = { input: [1, 3, 'h', 'w'] };
const BLUR = mixing([[1]], 3);
const DOUBLE = [mixing([[1], [1], [1], [1]]), shuffling(2)];
const unshuffling = (blocksize: number): Layer => ({ op: 'SpaceToDepth', attributes: { blocksize } });
const STEP = { filter: 'onnx_model', model: 'models/m.onnx' };

const tape = makeTape({ width: 46, height: 34, length: 1, layout: '4:2:0', scan: 'progressive' });
const read = (layers: Layer[], options: ModelOptions) =>
  readModelFile('m.onnx', new Blob([onnxModel(layers, options)]));

async function through(layers: Layer[], options: ModelOptions, more = {}, footage = tape) {
  return levelsOf(restored(footage, [{ ...STEP, ...more }], { models: [await read(layers, options)] }), 0);
}

const furthest = (...planes: Parameters<typeof distances>): number => Math.max(...distances(...planes));

test('a luma model sets the size, and colour is scaled to match', async () => {
  const [[source], [luma, blue]] = [await levelsOf(tape, 0), await through(DOUBLE, LUMA)];
  const data = luma.data.map((_, at) => source.data[46 * Math.floor(at / (4 * 46)) + ((at % 92) >> 1)]);
  expect([luma.width, luma.height, blue.width, blue.height]).toEqual([92, 68, 46, 34]);
  expect(furthest(luma, { ...luma, data })).toBeLessThan(0.01);
});

test('an RGB model sees red, green and blue, in that order', async () => {
  const red = makeTape({ width: 8, height: 8, length: 1, scene: (plane) => [81, 90, 240][plane] });
  const redToBlue = mixing([
    [0, 0, 1],
    [0, 1, 0],
    [1, 0, 0],
  ]);
  const planes = await through([redToBlue], RGB, {}, red);
  expect(planes.map(({ data }) => Math.round(data[0]))).toEqual([41, 240, 110]);
});

test.each([
  ['in small tiles', [BLUR], LUMA, { tilesize: 16 }, 0.01],
  ['of a fixed size', [BLUR], { input: [1, 1, 16, 24] }, {}, 0.01],
  ['in float16', [BLUR], { ...LUMA, type: 'float16' }, {}, 0.25],
  ['that needs multiples of 8', [unshuffling(8), shuffling(8), BLUR], LUMA, {}, 0.01],
  ['that does not state its channels', [BLUR], { input: [1, 'c', 'h', 'w'] }, {}, 0.01],
])('a blur %s is a blur', async (_, layers, options, more, tolerance) => {
  const [expected] = await levelsOf(restored(tape, [{ filter: 'blur', matrix: 'mean' }]), 0);
  expect(furthest((await through(layers, options, more))[0], expected, [1, 1])).toBeLessThan(tolerance);
});

test("it can be rescale's upscaler", async () => {
  const models = [await read(DOUBLE, LUMA)];
  const rescaled = async (more) =>
    (await levelsOf(restored(tape, [{ filter: 'rescale', height: 24, kernel: 'catrom', ...more }], { models }), 0))[0];
  // A model clamps what it is given, and this tape stays within black and white.
  expect(furthest(await rescaled({ model: 'm.onnx' }), await rescaled({ upscaler: 'point' }))).toBeLessThan(0.01);
});

test.each([
  [[mixing([[1, 1]])], { input: [1, 2, 'h', 'w'] }, 'm.onnx takes [1, 2, any, any]; a step gives'],
  [[{ op: 'Identity' }], { input: [1, 'h', 64, 3] }, 'Export it with the channels first'],
  [[{ op: 'Identity' }], { input: [1, 'h', 'w', 3] }, 'Export it with the channels first'],
  [[{ op: 'Identity' }], { ...LUMA, type: 'uint8' }, 'takes uint8'],
  [[mixing([[1, 1, 1]])], RGB, 'into [1, 1, 128, 384]; a step needs the same channels'],
  [[{ ...BLUR, attributes: {} }], LUMA, 'turns [1, 1, 128, 384] into [1, 1, 126, 382]'],
  [[{ op: 'GlobalAveragePool' }], LUMA, 'into [1, 1, 1, 1]'],
  [[{ op: 'Sorcery' }], LUMA, 'm.onnx cannot be loaded'],
])('%j for %j is refused', async (layers, options, message) => {
  await expect(read(layers, options)).rejects.toThrow(message);
});

test('a step that cannot run says why', async () => {
  const models = [await read(DOUBLE, LUMA)];
  const building =
    (step, footage = tape, files = models) =>
    () =>
      restored(footage, [{ ...STEP, ...step }], { models: files });
  expect(building({ model: 'other.onnx' })).toThrow('Step 1 (onnx_model): the model "other.onnx" is not loaded');
  expect(building({ tilesize: 16, overlap: 6 })).toThrow('it must be at most 5');
  expect(building({}, { ...tape, format: { ...tape.format, fieldOrder: 'tff' } })).toThrow('still interlaced');
  const blur = [await read([BLUR], { input: [1, 1, 16, 16] })];
  expect(building({ tilesize: 32 }, tape, blur)).toThrow('takes tiles of 16x16 and no others');
  expect(building({ filter: 'rescale', height: 24, kernel: 'catrom' }, tape, blur)).toThrow("keeps a picture's size");
  await expect(readModelFile('m.onnx', new Blob(['oops']))).rejects.toThrow('m.onnx is not an ONNX model');
  await expect(through([{ op: 'Neg' }, { op: 'Sqrt' }], LUMA)).rejects.toThrow('values that are not numbers');
});
