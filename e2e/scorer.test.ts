import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { EMULATED_GPU, LOOPBACK_ONLY } from '../src/cli/browser-flags.ts';
import { findBrowser } from '../src/cli/find-browser.ts';
import { test } from './studio-page.ts';

const TOY = resolve('src/testing/toy-clip');
const TAPE = Buffer.concat([
  Buffer.from('YUV4MPEG2 W64 H48 F25:1 Ip A1:1 Cmono\n'),
  ...[100, 101].flatMap((level) => [Buffer.from('FRAME\n'), Buffer.alloc(64 * 48, level)]),
]);

// No request that a route misses may leave this computer.
test.use({ launchOptions: { executablePath: findBrowser(), args: [...EMULATED_GPU, ...LOOPBACK_ONLY] } });

function retrace(args, files = {}, env = {}) {
  const cwd = test.info().outputPath();
  mkdirSync(cwd, { recursive: true });
  for (const [name, content] of Object.entries({ 'in.y4m': TAPE, ...files })) writeFileSync(`${cwd}/${name}`, content);
  const options = { cwd, env: { ...process.env, XDG_CACHE_HOME: cwd, ...env } };
  return new Promise((done) =>
    execFile(process.execPath, [resolve('dist/cli/retrace.js'), ...args], options, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

test('analyze scores with a CLIP from a folder', async () => {
  const args = ['analyze', 'in.y4m', '--scorer', 'clip', '--clip-model', TOY, '--clip-prompts', 'prompts.txt'];
  const { scorer, damage, threshold, references } = JSON.parse((await retrace(args, { 'prompts.txt': 'snow' })).stdout);
  expect([scorer, damage.length, references.map((list) => list.toSorted())]).toEqual([
    'clip',
    2,
    [
      [0, 1],
      [0, 1],
    ],
  ]);
  expect(Math.max(...damage)).toBeLessThan(threshold);
});

test('a job with a bad CLIP, or a bad download, is told how to go on', async () => {
  const hub = createServer((_, response) => response.end('not the model'));
  await once(hub.listen(0, '127.0.0.1'), 'listening');
  const jobs = [{ clip_model: 'bad.onnx' }, { scorer: 'clip' }, { scorer: 'embedded', clip_prompts: ['snow'] }];
  const files = {
    'bad.onnx': 'oops',
    'tokenizer.json': '{}',
    'jobs.json': JSON.stringify(jobs.map((job) => ({ input: 'in.y4m', output: 'out.y4m', ...job }))),
  };
  const { stderr } = await retrace(['batch', 'jobs.json'], files, {
    HF_ENDPOINT: `http://127.0.0.1:${hub.address().port}`,
  });
  hub.close();
  expect(stderr).toMatch(/Job 1: .*tokenizer\.json is not a tokenizer.*The embedded scorer needs no files/);
  expect(stderr).toMatch(/Downloading TinyCLIP \(98 MB\)[^]*Job 2: .*checksum.*The embedded scorer needs no files/);
  expect(stderr).toMatch(/Job 3: the embedded scorer takes no model or prompts/);
});

test('the studio survives a bad download, takes a CLIP from files, and gives it up', async ({ studio, page }) => {
  await page.route('https://huggingface.co/**', (route) =>
    route.fulfill({ body: 'not the model', headers: { 'access-control-allow-origin': '*' } }),
  );
  await studio.open('tape.y4m', TAPE);
  await studio.button('How is damage found?').click();
  await studio.button('Download TinyCLIP (98 MB)').click();
  await expect(page.getByRole('alert')).toHaveText(/checksum.*The embedded scorer is still in use/);

  await page.locator('input[accept=".onnx,.json"]').setInputFiles([`${TOY}/tokenizer.json`, `${TOY}/onnx/model.onnx`]);
  await expect(page.getByText('CLIP finds the damaged frames.')).toBeVisible();
  await studio.type('Prompts for CLIP, one to a line', 'snow');
  await studio.button('Score again with these prompts').click();
  await studio.button('Go back to the embedded scorer').click();
  await expect(page.getByText('The embedded scorer finds the damaged frames.')).toBeVisible();
  await expect(page.getByRole('alert')).toBeHidden();
});
