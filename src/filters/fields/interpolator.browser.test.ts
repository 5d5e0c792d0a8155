import { expect, test } from 'vitest';
import { distances, levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

const METHODS = ['eedi3', 'eedi2', 'sangnom'];
const ONE_FIELD = { tff: true, double_rate: false };

const planesOf = (tape, ...steps) => levelsOf(restored(tape, steps), 0);
const furthest = (a, b, margins) => distances(a, b, margins).reduce((x, y) => Math.max(x, y));
const rowOf = ({ width, data }, y) => data.subarray(y * width, (y + 1) * width);

test.each(METHODS)('%s rebuilds a field from the other alone, at any small size', async (filter) => {
  for (const [width, height] of [
    [1, 2],
    [2, 3],
    [5, 4],
    [7, 9],
  ]) {
    const scene = (_, x, y) => (y % 2 ? 200 : 60);
    const result = restored(makeTape({ width, height, layout: 'gray', scene }), [{ filter, tff: true }]);
    for (const [n, level] of [60, 200].entries()) {
      const [{ data }] = await levelsOf(result, n);
      expect(Array.from(data)).toEqual(new Array(width * height).fill(level));
    }
  }
});

test.each(METHODS)('%s supersamples a single pixel', async (filter) => {
  const tape = makeTape({ width: 1, height: 1, layout: 'gray', scene: () => 90 });
  const [{ data }] = await planesOf(tape, { filter, mode: 'supersample', width: 3, height: 5 });
  expect(Array.from(data)).toEqual(new Array(15).fill(90));
});

test.each([
  ['4:2:0', 'left', [0, 0]],
  ['4:2:0', 'center', [0.7, -1.2]],
  [
    '4:2:0',
    'top_left',
    [
      [0, -0.5],
      [0.25, 1],
    ],
  ],
  ['4:1:1', 'left', [-0.4, 2]],
])('supersampling %s %s chroma with shift %j puts each plane where scale does', async (layout, siting, shift) => {
  const scene = (_, x, y) => 30 + 1.7 * x + 2.3 * y;
  const tape = makeTape({ width: 48, height: 40, layout, siting, scene, coding: { depth: 16, range: 'limited' } });
  const size = { width: 120, height: 60, shift };
  const ours = await planesOf(tape, { filter: 'sangnom', mode: 'supersample', ...size });
  const scaled = await planesOf(tape, { filter: 'scale', ...size });
  ours.forEach((plane, index) => expect(furthest(plane, scaled[index], [12, 8])).toBeLessThan(0.05));
});

test('weave undoes separate_fields, and a frame left over is both its fields', async () => {
  const tape = makeTape({ width: 10, height: 8, length: 3, scan: 'bff', tag: 'bff' });
  const weave = { filter: 'weave', tff: false };
  expect(await planesOf(tape, { filter: 'separate_fields' }, weave)).toEqual(await levelsOf(tape, 0));
  const [[last], [woven]] = await Promise.all([levelsOf(tape, 2), levelsOf(restored(tape, [weave]), 1)]);
  expect([rowOf(woven, 6), rowOf(woven, 7)]).toEqual([rowOf(last, 3), rowOf(last, 3)]);
});

const stripes = (plane, x, y) => (plane === 0 ? 126 : 128) + 90 * Math.tanh(3 * Math.sin((x + 4 * y) / 12));

// On the emulator, the tall picture is shared out among few threads, and the short one among many.
test.each([
  { filter: 'eedi3', alpha: 0.6, gamma: 5, mdis: 9 },
  { filter: 'nnedi3', nsize: 4, nns: 0, qual: 1, pscrn: 2 },
])('$filter gives the top of a picture alike, however tall it is', async (step) => {
  const scene = (_, x, y) => stripes(0, x, y) + 9 * Math.sin(x * y);
  const top = async (height) => {
    const [{ data }] = await planesOf(makeTape({ width: 130, height, layout: 'gray', scene }), {
      ...step,
      ...ONE_FIELD,
    });
    return data.subarray(0, 130 * 32);
  };
  const [short, tall] = [await top(48), await top(512)];
  expect(tall.findIndex((level, at) => Math.abs(level - short[at]) > 0.01)).toBe(-1);
});

test.each(['4:4:4', '4:2:0'])('eedi3 searches only near its mask, in every plane of %s', async (layout) => {
  const tape = makeTape({ width: 128, height: 48, layout, scene: stripes });
  const step = { filter: 'eedi3', alpha: 0.6, gamma: 5, ...ONE_FIELD };
  const masked = (expr) =>
    planesOf(tape, { filter: 'expr', expr, id: 'mask' }, { ...step, clip: 'source', mclip: 'mask' });
  const [all, none, corner] = [await masked('1'), await masked('0'), await masked('X 40 < Y 24 >= *')];
  expect(all).toEqual(await planesOf(tape, step));
  corner.forEach((plane, index) => {
    const changed = distances(plane, none[index]).flatMap((distance, at) => (distance > 0 ? [at] : []));
    expect(changed.length).toBeGreaterThan(20);
    expect(changed[0]).toBeGreaterThanOrEqual(plane.data.length / 2);
    expect(Math.max(...changed.map((at) => at % plane.width))).toBeLessThan((40 * plane.width) / 128 + 20);
  });
});

test.each([
  ['eedi3', { width: 4096, height: 760 }, { mdis: 40, vcheck: 0, mclip: 'mask' }],
  ['sangnom', { width: 288, height: 288 }, {}],
])('%s shows no seam where it splits a large picture', async (filter, size, parameters) => {
  const period = 48;
  const scene = (_, x, y) => stripes(0, x % period, y % period) + 9 * Math.sin((x % period) * (y % period));
  const mask = { filter: 'expr', expr: 'X 20 <', id: 'mask' };
  const tape = makeTape({ ...size, layout: 'gray', scene });
  const [result] = await planesOf(tape, mask, { filter, clip: 'source', ...ONE_FIELD, ...parameters });
  const inner = result.data.subarray(period * size.width, -8 * size.width);
  const step = period * size.width;
  expect(inner.subarray(step).findIndex((level, at) => Math.abs(level - inner[at]) > 0.01)).toBe(-1);
});
