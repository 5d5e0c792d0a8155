import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findClip, folderShelf } from './scorer.ts';

const TOY = 'src/testing/toy-clip';

test.each([
  ['', ['vision_model', 'text_model']],
  ['onnx', ['vision_model', 'text_model']],
  ['onnx/model.onnx', ['model']],
  ['onnx/text_model.onnx', ['text_model', 'vision_model']],
])("finds CLIP's files from '%s'", async (path, towers) => {
  const found = (await findClip(join(TOY, path))).map((file) => relative(TOY, file));
  expect(found).toEqual(['tokenizer.json', ...towers.map((name) => join('onnx', `${name}.onnx`))]);
});

test('says which file is missing', async () => {
  await expect(findClip('src/cli')).rejects.toThrow('there is no model.onnx or vision_model.onnx in this folder');
  await expect(findClip('src/analysis/damage/embedded.onnx')).rejects.toThrow('tokenizer.json must be beside');
});

test('keeps a download on disk, and nothing else', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'retrace-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [shelf, file] = [folderShelf(folder), { path: 'onnx/model.onnx' }];
  await shelf.put(file, Uint8Array.of(1, 2));
  expect([...(await shelf.get(file))]).toEqual([1, 2]);
  expect(readdirSync(join(folder, 'onnx'))).toEqual(['model.onnx']);
});
