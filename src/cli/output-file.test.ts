import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { OutputFile } from './output-file.ts';

let folder, input, output;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'retrace-test-'));
  [input, output] = [join(folder, 'in.y4m'), join(folder, 'out.y4m')];
  fs.writeFileSync(input, 'capture');
  return () => fs.rmSync(folder, { recursive: true });
});

const contents = () =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

function drafted(overwrite) {
  const file = new OutputFile({ input, output, overwrite });
  fs.writeFileSync(file.folder.draft, 'restored, and the rest of an earlier attempt');
  return file;
}

test('takes its name only when committed', () => {
  const file = drafted(false);
  expect(fs.existsSync(output)).toBe(false);
  file.commit('restored'.length);
  file.close();
  expect(contents()).toEqual({ 'in.y4m': 'capture', 'out.y4m': 'restored' });
});

test('keeps an earlier export until the new one is whole', () => {
  fs.writeFileSync(output, 'earlier');
  drafted(true).close();
  expect(contents()).toEqual({ 'in.y4m': 'capture', 'out.y4m': 'earlier' });
});

test('keeps a file that appears during the job', () => {
  const file = drafted(false);
  fs.writeFileSync(output, 'newcomer');
  expect(() => file.commit('restored'.length)).toThrow('--overwrite');
  file.close();
  expect(contents()).toEqual({ 'in.y4m': 'capture', 'out.y4m': 'newcomer' });
});

test('refuses a hard link to the capture', () => {
  fs.linkSync(input, output);
  expect(() => drafted(true)).toThrow('the capture itself');
});

// Windows lets only administrators make symbolic links.
test.skipIf(process.platform === 'win32')('refuses the capture behind a link, in either direction', () => {
  fs.symlinkSync(input, output);
  expect(() => drafted(true)).toThrow('the capture itself');
  [input, output] = [output, input];
  expect(() => drafted(true)).toThrow('the capture itself');
});

test('refuses a folder, and a place in a folder that does not exist', () => {
  fs.mkdirSync(output);
  expect(() => drafted(true)).toThrow('this is a folder');
  output = join(folder, 'absent', 'out.y4m');
  expect(() => drafted(true)).toThrow('does not exist');
});
