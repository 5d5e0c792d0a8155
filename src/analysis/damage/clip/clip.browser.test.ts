// The figures come from Python's transformers, by tools/scorer/toy_clip.py.
import { describe, expect, test } from 'vitest';
import { Model } from '../../../models/onnx.ts';
import { makeTape } from '../../../testing/tape.ts';
import expected from '../../../testing/toy-clip/expected.json';
import { frameOf } from '../../plane.ts';
import { openClip } from './clip.ts';
import { clipPixels } from './pixels.ts';
import { readTokenizer } from './tokens.ts';
import { Towers } from './towers.ts';

const bytesOf = async (path) => new Uint8Array(await (await fetch(`/src/testing/toy-clip/${path}`)).arrayBuffer());
const filesOf = (...paths) =>
  Promise.all(paths.map(async (path) => new File([await bytesOf(path)], path.replace('onnx/', ''))));
const worst = (found, wanted) => Math.max(...wanted.map((value, k) => Math.abs(value - found[k])));
const prompts = expected.texts.map(({ text }) => text);

async function drawn([width, height]) {
  const scene = (plane, x, y) => {
    const [r, g, b] = [0, 1, 2].map(
      (k) => Math.floor(128 + 60 * Math.sin(x * (0.2 + 0.3 * k) + y * 0.35) + 30 * Math.cos((y * x) / 97)) / 255,
    );
    const luma = 0.299 * r + 0.587 * g + 0.114 * b;
    return [16 + 219 * luma, 128 + (224 * (b - luma)) / 1.772, 128 + (224 * (r - luma)) / 1.402][plane];
  };
  const tape = makeTape({ width, height, scene, layout: '4:4:4', coding: { depth: 16, range: 'limited' } });
  return frameOf(await tape.picture(0), tape);
}

test('tokenizes as transformers does', async () => {
  const tokenize = readTokenizer('tokenizer.json', await bytesOf('tokenizer.json'));
  expect(prompts.map((text) => tokenize(text))).toEqual(expected.texts.map(({ tokens }) => tokens));
});

test.each(expected.pictures)('prepares a picture of $size as transformers does', async ({ size, pixels }) => {
  // Pillow rounds to 8 bits after each pass, and a level is 0.015 here.
  expect(worst(clipPixels(await drawn(size), 'bt601', 16), pixels)).toBeLessThan(0.02);
});

describe.each([
  ['one graph', ['onnx/model.onnx']],
  ['two towers', ['onnx/text_model.onnx', 'onnx/vision_model.onnx']],
])('with %s', (_, paths) => {
  test('embeds as transformers does', async () => {
    const towers = new Towers(await Promise.all(paths.map(async (path) => Model.open(path, await bytesOf(path)))));
    for (const { tokens, embedding } of expected.texts) {
      expect(worst(await towers.embedText(tokens), embedding)).toBeLessThan(1e-4);
    }
    for (const { pixels, embedding } of expected.pictures) {
      expect(worst(await towers.embedImage(Float32Array.from(pixels)), embedding)).toBeLessThan(1e-3);
    }
  });

  test("scores by the prompts' mean", async () => {
    const scorer = await openClip({ files: await filesOf('tokenizer.json', ...paths), prompts }, 'bt601');
    for (const { size, score } of expected.pictures) {
      expect((await scorer.judge(await drawn(size))).score).toBeCloseTo(score, 2);
    }
  });
});

test('WebGPU gives the same embedding, though an emulated one is not chosen', async () => {
  const bytes = await bytesOf('onnx/model.onnx');
  const model = await Model.open('model.onnx', bytes, 'webgpu');
  const [{ pixels, embedding }] = expected.pictures;
  expect([model.backend, (await Model.open('model.onnx', bytes)).backend]).toEqual(['webgpu', 'wasm']);
  expect(worst(await new Towers([model]).embedImage(Float32Array.from(pixels)), embedding)).toBeLessThan(1e-3);
});

test('other prompts have another key', async () => {
  const files = await filesOf('tokenizer.json', 'onnx/model.onnx');
  const keyOf = async (prompt) => (await openClip({ files, prompts: [prompt] }, 'bt601')).key;
  expect(await keyOf('snow')).toBe(await keyOf('snow'));
  expect(await keyOf('snow')).not.toBe(await keyOf('static'));
});

test('names what is wrong with the files', async () => {
  const [tokenizer, model, vision] = await filesOf('tokenizer.json', 'onnx/model.onnx', 'onnx/vision_model.onnx');
  const foreign = new File([(await tokenizer.text()).replaceAll(/\b520\b/g, '9999')], 'tokenizer.json');
  for (const [files, message] of [
    [[model], 'CLIP needs tokenizer.json'],
    [
      [tokenizer, vision],
      "CLIP's text tower, which takes input_ids and gives text_embeds, is not in vision_model.onnx.",
    ],
    [[tokenizer, new File(['<html>'], 'page.onnx')], 'page.onnx is not an ONNX model, or is cut short.'],
    [[tokenizer, new File([], 'empty.onnx')], 'empty.onnx is not an ONNX model'],
    [[tokenizer, new File([model.slice(0, 5000)], 'half.onnx')], 'half.onnx is not an ONNX model'],
    [[new File(['{}'], 'config.json'), model], 'config.json is not a tokenizer.'],
    [[foreign, model], /^model.onnx failed to run: .*out of data bounds/],
  ]) {
    await expect(openClip({ files, prompts }, 'bt601')).rejects.toThrow(message);
  }
});
