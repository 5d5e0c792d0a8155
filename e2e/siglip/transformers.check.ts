// SigLIP in the browser, against what tools/siglip_expected.py has from Python's transformers.
import { expect, inject, onTestFinished, test } from 'vitest';
import { PROMPTS } from '../../src/analysis/damage/clip/choice.ts';
import { openClip } from '../../src/analysis/damage/clip/clip.ts';
import { SIGLIP } from '../../src/analysis/damage/clip/family.ts';
import { clipPixels } from '../../src/analysis/damage/clip/pixels.ts';
import { readTokenizer } from '../../src/analysis/damage/clip/tokens.ts';
import { Tower } from '../../src/analysis/damage/clip/towers.ts';
import { Model } from '../../src/models/onnx.ts';
import { drawPattern, largestError } from '../../src/testing/clip-pattern.ts';

async function read(path) {
  const response = await fetch(`/@fs/${path.replaceAll('\\', '/').replace(/^\//, '')}`);
  if (!response.ok) throw new Error(`Vite answers ${response.status} for ${path}.`);
  return response;
}

const paths = inject('siglip');
const expected = await (await read(paths.expected)).json();
const bytesOf = async (name) => new Uint8Array(await (await read(`${paths.model}/${name}`)).arrayBuffer());

async function openTower(name, kind) {
  const model = await Model.open(name, await bytesOf(name));
  onTestFinished(() => model.release());
  return Tower.find(model, kind, SIGLIP);
}

test('tokenizes as transformers does', async () => {
  const { family, tokenize } = readTokenizer('tokenizer.json', await bytesOf('tokenizer.json'));
  expect(family).toBe(SIGLIP);
  expect(expected.texts.map(({ text }) => tokenize(text))).toEqual(expected.texts.map(({ tokens }) => tokens));
});

test.each(expected.pictures)('prepares a picture of $size as transformers does', async ({ size, pixels }) => {
  // Pillow rounds to 8 bits after each pass, and a level is 0.008 here.
  expect(largestError(clipPixels(await drawPattern(size), 'bt601', 224, SIGLIP), pixels)).toBeLessThan(0.01);
});

test('embeds texts as transformers does', async () => {
  const tower = await openTower('text_model.onnx', 'text');
  for (const { tokens, embedding } of expected.texts) {
    expect(largestError(await tower.embedText(tokens), embedding)).toBeLessThan(1e-4);
  }
});

test('embeds pictures as transformers does', async () => {
  const tower = await openTower('vision_model.onnx', 'image');
  for (const { pixels, embedding } of expected.pictures) {
    expect(largestError(await tower.embedImage(Float32Array.from(pixels)), embedding)).toBeLessThan(1e-4);
  }
});

test('scores a frame as transformers does', async ({ annotate }) => {
  const files = [];
  for (const name of ['tokenizer.json', 'vision_model.onnx', 'text_model.onnx']) {
    files.push(new File([await bytesOf(name)], name));
  }
  const timed = async (what, work) => {
    const start = performance.now();
    const result = await work();
    await annotate(`${what}: ${Math.round(performance.now() - start)} ms`);
    return result;
  };
  const scorer = await timed('loading', () => openClip({ files, prompts: PROMPTS }, 'bt601'));
  onTestFinished(() => scorer.release());
  for (const { size, score } of expected.pictures) {
    const frame = await drawPattern(size);
    const verdict = await timed(`a frame of ${size.join('x')}`, () => scorer.judge(frame));
    expect(Math.abs(verdict.score - score)).toBeLessThan(0.002);
  }
});
