import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './studio-page.ts';

const STEPS = [{ filter: 'nnedi3', nsize: 4, nns: 0, qual: 1, pscrn: 0, double_rate: false }];
/** Nets of zeros predict the mean of their window, which blurs an upright edge. */
const BLANK = Buffer.alloc(13_574_928);
/** 16x16, black on the left and white on the right. */
const TAPE = Buffer.concat([
  Buffer.from('YUV4MPEG2 W16 H16 F25:1 It A1:1 Cmono XCOLORRANGE=FULL\nFRAME\n'),
  Uint8Array.from({ length: 256 }, (_, index) => (index % 16 < 8 ? 0 : 255)),
]);

test("a job's NNEDI3 weights are its own, and a wrong file is named", () => {
  const path = (name) => test.info().outputPath(name);
  mkdirSync(path(''), { recursive: true });
  const jobs = ['blank.bin', null, 'short.bin'].map((nnedi3_weights, index) => ({
    input: 'in.y4m',
    output: `${index}.y4m`,
    recipe: { version: 1, steps: STEPS },
    nnedi3_weights,
  }));
  const files = { 'in.y4m': TAPE, 'blank.bin': BLANK, 'short.bin': 'oops', 'jobs.json': JSON.stringify(jobs) };
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);

  const { stderr } = spawnSync(process.execPath, ['dist/cli/retrace.js', 'batch', path('jobs.json')]);
  const leftOfEdge = (name) => readFileSync(path(name)).at(-9);
  expect(leftOfEdge('0.y4m')).toBeGreaterThan(120);
  expect(leftOfEdge('1.y4m')).toBeLessThan(20);
  expect(String(stderr)).toMatch(/Job 3: .*short\.bin: NNEDI3 weights are a file of 13,574,928 bytes/);
});

test('the studio takes NNEDI3 weights, keeps them for the next tape, and gives them up', async ({ studio, page }) => {
  const leftOfEdge = async () => (await studio.colours([7.5 / 16, 7.5 / 16]))[0][0];
  const showStep = async (name) => {
    await studio.open(name, TAPE);
    await studio.useSteps(STEPS);
    await studio.drag(page.locator('.screen'), 0.5, 0.05);
    await studio.button('Rebuild lines with a neural net').click();
  };
  await showStep('first.y4m');
  await studio.drop('nnedi3_weights.bin', 'oops');
  await expect(page.getByText('nnedi3_weights.bin: NNEDI3 weights are a file of')).toBeVisible();

  await page.locator('input[accept=".bin"]').setInputFiles({ name: 'blank.bin', mimeType: '', buffer: BLANK });
  await expect.poll(leftOfEdge).toBeGreaterThan(100);
  await showStep('second.y4m');
  await expect.poll(leftOfEdge).toBeGreaterThan(100);
  await studio.button('Use Retrace’s own').click();
  await expect.poll(leftOfEdge).toBeLessThan(40);
});
