// The figures come from Python's transformers, by tools/scorer/toy_clip.py.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Model } from '../../../models/onnx.ts';
import { drawPattern, largestError } from '../../../testing/clip-pattern.ts';
import { makeTape } from '../../../testing/tape.ts';
import expected from '../../../testing/toy-clip/expected.json';
import { frameOf } from '../../plane.ts';
import { CLEAN_PROMPTS } from './choice.ts';
import { openClip } from './clip.ts';
import { CLIP, SIGLIP } from './family.ts';
import { clipPixels } from './pixels.ts';
import { readTokenizer } from './tokens.ts';
import { Tower } from './towers.ts';

const bytesOf = async (path) => new Uint8Array(await (await fetch(`/src/testing/toy-clip/${path}`)).arrayBuffer());
const filesOf = (...paths) =>
  Promise.all(paths.map(async (path) => new File([await bytesOf(path)], path.replace('onnx/', ''))));
const prompts = expected.texts.map(({ text }) => text);

test('tokenizes as transformers does', async () => {
  const { family, tokenize } = readTokenizer('tokenizer.json', await bytesOf('tokenizer.json'));
  expect(family).toBe(CLIP);
  expect(prompts.map((text) => tokenize(text))).toEqual(expected.texts.map(({ tokens }) => tokens));
});

test.each(expected.pictures)('prepares a picture of $size as transformers does', async ({ size, pixels }) => {
  // Pillow rounds to 8 bits after each pass, and a level is 0.015 here.
  expect(largestError(clipPixels(await drawPattern(size), 'bt601', 16, CLIP), pixels)).toBeLessThan(0.02);
});

test("squeezes the whole frame for SigLIP, from -1 to 1, where CLIP's crop loses the sides", async () => {
  // White on the left, black on the right, and mid grey over the middle square.
  const scene = (plane, x) => (plane > 0 ? 128 : x < 16 ? 235 : x < 48 ? 125.5 : 16);
  const tape = makeTape({ width: 64, height: 16, scene, layout: '4:4:4', coding: { depth: 16, range: 'limited' } });
  const frame = frameOf(await tape.picture(0), tape);
  const [squeezed, cropped] = [SIGLIP, CLIP].map((family) => clipPixels(frame, 'bt601', 16, family));
  for (let row = 0; row < 3 * 16; row++) {
    const samples = [0, 8, 15].map((x) => squeezed[16 * row + x]);
    expect(largestError(samples, [1, 0, -1])).toBeLessThan(1e-3);
    expect(cropped[16 * row]).toBeCloseTo(cropped[16 * row + 15], 3);
  }
});

describe.each([
  ['one graph', ['onnx/model.onnx']],
  ['two towers', ['onnx/text_model.onnx', 'onnx/vision_model.onnx']],
])('with %s', (_, paths) => {
  const towerIn = async (path, kind) => Tower.find(await Model.open(path, await bytesOf(path)), kind, CLIP);

  test('embeds as transformers does', async () => {
    const [text, image] = [await towerIn(paths[0], 'text'), await towerIn(paths.at(-1), 'image')];
    for (const { tokens, embedding } of expected.texts) {
      expect(largestError(await text.embedText(tokens), embedding)).toBeLessThan(1e-4);
    }
    for (const { pixels, embedding } of expected.pictures) {
      expect(largestError(await image.embedImage(Float32Array.from(pixels)), embedding)).toBeLessThan(1e-3);
    }
  });

  test("scores by the prompts' mean, less the clean prompts'", async () => {
    const { tokenize } = readTokenizer('tokenizer.json', await bytesOf('tokenizer.json'));
    const clean = await (await towerIn(paths[0], 'text')).embedTexts(CLEAN_PROMPTS.map((text) => tokenize(text)));
    const scorer = await openClip({ files: await filesOf('tokenizer.json', ...paths), prompts }, 'bt601');
    for (const { size, score, embedding } of expected.pictures) {
      const cleanness = embedding.reduce((sum, value, k) => sum + value * clean[k], 0);
      expect((await scorer.judge(await drawPattern(size))).score).toBeCloseTo(score - cleanness, 2);
    }
  });
});

test('WebGPU gives the same embedding, though an emulated one is not chosen', async () => {
  const bytes = await bytesOf('onnx/model.onnx');
  const model = await Model.open('model.onnx', bytes, 'webgpu');
  const [{ pixels, embedding }] = expected.pictures;
  expect([model.backend, (await Model.open('model.onnx', bytes)).backend]).toEqual(['webgpu', 'wasm']);
  expect(
    largestError(await Tower.find(model, 'image', CLIP).embedImage(Float32Array.from(pixels)), embedding),
  ).toBeLessThan(1e-3);
});

test('frees the text tower before it loads the image tower', async () => {
  const [open, release] = [vi.spyOn(Model, 'open'), vi.spyOn(Model.prototype, 'release')];
  onTestFinished(() => vi.restoreAllMocks());
  const released = () => release.mock.contexts.map(({ name }) => name);
  const files = await filesOf('tokenizer.json', 'onnx/vision_model.onnx', 'onnx/text_model.onnx');
  const scorer = await openClip({ files, prompts }, 'bt601');
  expect(released()).toEqual(['text_model.onnx']);
  expect(release.mock.invocationCallOrder[0]).toBeLessThan(open.mock.invocationCallOrder[1]);
  await scorer.release();
  expect(released()).toEqual(['text_model.onnx', 'vision_model.onnx']);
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
