import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { beforeEach, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { accept } from './assignment.ts';
import { Roots } from './roots.ts';
import { SharedFolder } from './shared-folder.ts';
import { stampsOf } from './sources.ts';

const KEY = 'a'.repeat(24);
let base, folder, roots;
const at = (name) => join(base, name);

beforeEach(async () => {
  base = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'retrace-test-')));
  folder = new SharedFolder(at(`root/${KEY}.farm`));
  fs.mkdirSync(folder.path, { recursive: true });
  for (const name of ['root/in.avi', 'root/model.onnx', 'secret', 'tokenizer.json'])
    fs.writeFileSync(at(name), 'bytes');
  roots = await Roots.of([at('root')]);
  return () => fs.rmSync(base, { recursive: true });
});

const task = () => ({ retrace: version, folder: folder.path, output: 'out.mp4', kind: 'plan' });

async function order(options = {}) {
  const job = { input: at('root/in.avi'), output: 'out.mp4' };
  await folder.write('order', { job: { ...job, ...options }, stamps: (await stampsOf(job)).map(([, stamp]) => stamp) });
}

test('a task is accepted until its capture changes', async () => {
  await order();
  expect(await accept(task(), roots)).toMatchObject({ job: { container: 'mp4' } });
  fs.utimesSync(at('root/in.avi'), 0, 0);
  await expect(accept(task(), roots)).rejects.toThrow('has changed since it was submitted');
});

test('every file that a job names must be under a root', async () => {
  const secret = at('secret');
  const beside = { clip_model: at('root/model.onnx') };
  for (const options of [
    { input: secret },
    { input: at('absent') },
    { append: [secret] },
    { nnedi3_weights: secret },
    { clip_prompts: secret },
    { clip_model: base },
    beside,
    { recipe: { version: 1, steps: [{ filter: 'onnx_model', model: secret }] } },
  ]) {
    await order(options);
    await expect(accept(task(), roots)).rejects.toThrow("outside this worker's roots");
  }
  await order({ recipe: secret });
  await expect(accept(task(), roots)).rejects.toThrow('not a recipe');
});

test('no link in a shared folder is followed', async () => {
  for (const name of ['order.json', 'a.segment']) fs.symlinkSync(at('secret'), join(folder.path, name));
  await expect(accept(task(), roots)).rejects.toThrow('is a link');
  expect(() => folder.readSegment('a.segment')).toThrow('is a link');
  await folder.saveSegment('a.segment', Readable.from(['packets']));
  expect(fs.readFileSync(at('secret'), 'utf8')).toBe('bytes');
});

test('a segment appears whole or not at all, and never in a folder that was removed', async () => {
  const name = `${KEY}-00000000-setup.segment`;
  async function* cutOff() {
    yield 'half';
    expect(folder.segments()).toEqual([]);
    throw new Error('killed');
  }
  await expect(folder.saveSegment(name, Readable.from(cutOff()))).rejects.toThrow('killed');
  await Promise.all(['one', 'other'].map((text) => folder.saveSegment(name, Readable.from([...text]))));
  expect(fs.readdirSync(folder.path)).toEqual([name]);
  expect(fs.readFileSync(join(folder.path, name), 'utf8')).toMatch(/^(one|other)$/);
  fs.rmSync(folder.path, { recursive: true });
  await expect(folder.saveSegment(name, Readable.from(['late']))).rejects.toThrow('ENOENT');
});
