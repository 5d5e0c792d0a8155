import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { beforeEach, expect, test } from 'vitest';
import { explain } from './explain.ts';
import { WorkFolder } from './work-folder.ts';

let root, output;

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'retrace-test-'));
  output = join(root, `${'日'.repeat(83)}.y4m`);
  return () => fs.rmSync(root, { recursive: true });
});

const bytes = (text) => Readable.from([text]);

async function started() {
  const folder = new WorkFolder(output);
  await folder.writeDraft(bytes('pictures'), 0);
  await folder.saveSegment('a.segment', bytes('packets'));
  return folder;
}

/** Makes the folder's lock another process's. */
function handTo(pid, { path }) {
  const name = fs.readdirSync(path).find((entry) => entry.endsWith('.lock'));
  const lock = join(path, name.replace(`-${process.pid}-`, `-${pid}-`));
  fs.renameSync(join(path, name), lock);
  return lock;
}

test('goes when it has no segment, and is found again when it has', async () => {
  expect([new WorkFolder(output).close({ needsDraft: true }), fs.readdirSync(root)]).toEqual([false, []]);
  expect((await started()).close({ needsDraft: true })).toBe(true);
  const again = new WorkFolder(output);
  expect([again.segments(), fs.readFileSync(again.draft, 'utf8')]).toEqual([['a.segment'], 'pictures']);
});

test('drops the segments of a draft that has gone', async () => {
  const folder = await started();
  folder.close({ needsDraft: true });
  fs.rmSync(folder.draft);
  expect(new WorkFolder(output).segments()).toEqual([]);
});

test('is refused to a second export, which leaves it as it is', async () => {
  const folder = await started();
  expect(() => new WorkFolder(output)).toThrow('another export');
  handTo(process.ppid, folder);
  expect(() => new WorkFolder(output)).toThrow(`process ${process.ppid}`);
  expect(fs.readdirSync(folder.path)).toHaveLength(3);
});

test('is taken over at once from a process that has died', async () => {
  handTo(spawnSync(process.execPath, ['--version']).pid, await started());
  expect(new WorkFolder(output).segments()).toEqual(['a.segment']);
});

test('is taken over from a process that has long been still, which can then do no harm', async () => {
  const first = await started();
  fs.utimesSync(handTo(process.ppid, first), 0, 0);
  const second = new WorkFolder(output);
  await expect(first.writeDraft(bytes('late'), 0)).rejects.toThrow('taken it over');
  first.close({ needsDraft: false });
  expect([second.segments(), fs.readFileSync(second.draft, 'utf8')]).toEqual([['a.segment'], 'pictures']);
});

test.skipIf(!fs.existsSync('/dev/full'))('a full disk is named, and costs no segment', async () => {
  const folder = await started();
  fs.symlinkSync('/dev/full', join(folder.path, 'incoming'));
  expect(await folder.saveSegment('b.segment', bytes('more')).catch(explain)).toMatch(/^the disk is full/);
  folder.close({ needsDraft: false });
  expect(fs.readdirSync(folder.path).sort()).toEqual(['a.segment', 'draft']);
});
