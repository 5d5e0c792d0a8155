import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { draftRecord } from './archive-record.ts';
import sample from './samples/record-version-1.json';

test('a record is written as version 1 has it', async () => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'retrace-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const [input, output, draft] = ['tape.avi', 'tape.mkv', 'draft'].map((name) => join(folder, name));
  fs.writeFileSync(input, 'tape');
  fs.writeFileSync(draft, 'restored, and what an earlier attempt left');
  const { recipe, warnings } = sample;
  const text = await draftRecord(
    { input, output, depth: 10, overwrite: true },
    { frames: 2, bytes: 8, recipe, warnings },
    draft,
  );
  expect(JSON.parse(text)).toEqual({ ...sample, retrace: version, created: expect.stringMatching(/^\d{4}-.*Z$/) });
});
