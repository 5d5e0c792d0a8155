import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { mixing, onnxModel, shuffling } from '../src/testing/onnx.ts';
import { test } from './studio-page.ts';

/** Doubles the size, and halves the brightness. */
const MODEL = Buffer.from(onnxModel([mixing(Array(4).fill([0.5])), shuffling(2)], { input: [1, 1, 'h', 'w'] }));
const TAPE = Buffer.concat([
  Buffer.from('YUV4MPEG2 W16 H16 F25:1 Ip A1:1 Cmono XCOLORRANGE=FULL\nFRAME\n'),
  Buffer.alloc(256, 200),
]);
const using = (model) => ({ version: 1, steps: [{ filter: 'onnx_model', model }] });

test("a model's path starts at the file that names it, and a wrong file is named", () => {
  const path = (name) => test.info().outputPath(name);
  mkdirSync(path('recipes'), { recursive: true });
  const recipes = ['recipes/steps.json', using('recipes/dim.onnx'), using('dim.onnx'), using('in.y4m')];
  const files = {
    'in.y4m': TAPE,
    'recipes/dim.onnx': MODEL,
    'recipes/steps.json': JSON.stringify(using('dim.onnx')),
    'jobs.json': JSON.stringify(recipes.map((recipe, n) => ({ input: 'in.y4m', output: `${n}.y4m`, recipe }))),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);

  const { stderr } = spawnSync(process.execPath, ['dist/cli/retrace.js', 'batch', path('jobs.json')]);
  for (const name of ['0.y4m', '1.y4m']) {
    expect(readFileSync(path(name), 'latin1')).toMatch(/^YUV4MPEG2 W32 H32 .*\nFRAME\nd{1024}$/);
  }
  expect(String(stderr)).toMatch(/Job 3: .*dim\.onnx: no such file/);
  expect(String(stderr)).toMatch(/Job 4: .*in\.y4m is not an ONNX model/);
});

test('the studio takes a model, marks its step, and keeps it for the next tape', async ({ studio, page }) => {
  const card = studio.step('Run your own model');
  const choose = (name, buffer) => card.locator('input[accept=".onnx"]').setInputFiles({ name, mimeType: '', buffer });
  const expectDimmed = () => studio.expectColours([0.25, 0.25, [200, 200, 200]], [0.75, 0.25, [100, 100, 100]]);
  await studio.open('first.y4m', TAPE);
  await studio.useSteps([]);
  await studio.addStep('onnx', 'Run your own model');
  await expect(card).toContainText('Learned');
  await expect(card).toContainText('choose a model');
  await choose('notes.onnx', Buffer.from('oops'));
  await expect(page.getByText('notes.onnx is not an ONNX model')).toBeVisible();
  await choose('dim.onnx', MODEL);
  await expectDimmed();

  await studio.open('second.y4m', Buffer.concat([TAPE, TAPE.subarray(-262)]));
  await studio.useSteps(using('models/dim.onnx').steps);
  await expectDimmed();
  await studio.useSteps(using('models/other.onnx').steps);
  await expect(card).toContainText('"models/other.onnx" is not loaded');
  await studio.drop('other.onnx', MODEL);
  await expect(card).not.toContainText('is not loaded');
  await expectDimmed();
});
