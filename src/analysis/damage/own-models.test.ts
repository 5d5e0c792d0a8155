import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeTape } from '../../testing/tape.ts';
import { frameOf } from '../plane.ts';
import { embeddedScorer } from './embedded.ts';
import { fieldTensors } from './own-models.ts';
import { TEMPORAL_KEY } from './temporal.ts';

test.each([
  ['embedded', embeddedScorer.key],
  ['temporal', TEMPORAL_KEY],
])('the key of %s.onnx follows the model, so that no cache outlives it', (name, key) => {
  const hash = createHash('sha256').update(readFileSync(new URL(`${name}.onnx`, import.meta.url)));
  expect(key).toBe(`${name}-${hash.digest('hex').slice(0, 8)}`);
});

test.each([
  [{ width: 720, height: 576, layout: '4:2:0' }, 288],
  [{ width: 100, height: 1080, layout: '4:1:1', coding: { depth: 10, range: 'full' } }, 270],
  [{ width: 7, height: 3, layout: '4:4:4' }, 16],
])('gives the model the fields of %j apart', async (options, lines) => {
  const scene = (plane, _, y) => (plane > 0 ? 128 + 10 * plane : Math.round(y) % 2 ? 200 : 50);
  const tape = makeTape({ ...options, scene });
  const { luma, chroma } = fieldTensors(frameOf(await tape.picture(0), tape), 240);
  const levels = ({ data }, parts) =>
    Array.from({ length: parts }, (_, k) => [
      ...new Set(data.subarray((k * data.length) / parts, ((k + 1) * data.length) / parts).map(Math.round)),
    ]);
  expect(luma.shape).toEqual([2, 1, lines, 240]);
  expect(levels(luma, 2)).toEqual([[50], [200]]);
  expect(levels(chroma, 4)).toEqual([[10], [20], [10], [20]]);
});
