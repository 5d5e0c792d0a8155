import { expect, test } from 'vitest';
import { renderedFootage } from '../../graph/output.ts';
import { sourceClip } from '../../graph/source.ts';
import { openY4m } from '../../media/y4m/reader.ts';
import { buildClip } from '../../recipe/build.ts';
import { RECIPE_VERSION } from '../../recipe/recipe.ts';
import { levelsOf, renderer } from '../../testing/render.ts';
import expected from './expected.json';
import { listOf } from './nets.ts';
import { SHIPPED } from './shipped.ts';
import { readWeights } from './weights-file.ts';

const { width, height, cases } = expected;
const decode = (base64) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
const PICTURE = listOf(height, (y) => [...decode(expected.picture).subarray(y * width, (y + 1) * width)]);
const SMALL = { nsize: 4, nns: 0, qual: 2, etype: 1, pscrn: 0 };
const oddRows = (rows) => rows.filter((_, y) => y % 2 === 1);
const evenRows = (rows) => rows.filter((_, y) => y % 2 === 0);

/** Rows of 8-bit levels in, and the same with fractions out. Equal pictures share a key, and so the cache. */
async function rebuilt(rows, settings, supplies = {}) {
  const header = `YUV4MPEG2 W${rows[0].length} H${rows.length} F25:1 It Cmono XCOLORRANGE=FULL\nFRAME\n`;
  const footage = await openY4m(new File([header, Uint8Array.from(rows.flat())], 'picture.y4m'));
  const steps = [{ filter: 'nnedi3', double_rate: false, ...settings }];
  const clip = buildClip({ version: RECIPE_VERSION, steps }, sourceClip(footage, JSON.stringify(rows)), supplies);
  const [plane] = await levelsOf(renderedFootage(renderer, clip, { depth: 16, range: 'full' }), 0);
  return rows.map((row, y) => row.map((_, x) => (plane.data[y * row.length + x] * 256) / 257));
}

function worstError(a, b) {
  const others = b.flat();
  return a.flat().reduce((worst, level, index) => Math.max(worst, Math.abs(level - others[index])), 0);
}

test.each(cases)('$settings gives what the training script computed', async ({ settings, oddRows: stored }) => {
  const rows = await rebuilt(PICTURE, settings);
  const wanted = [...new Uint16Array(decode(stored).buffer)].map((code) => code / 257);
  expect(worstError(evenRows(rows), evenRows(PICTURE))).toBeLessThan(0.001);
  expect(worstError(oddRows(rows), wanted)).toBeLessThan(0.02);
});

test('keeping the bottom field is keeping the top one upside down, where both nets are averaged', async () => {
  const bottom = await rebuilt(PICTURE.toReversed(), { ...SMALL, tff: false });
  expect(worstError(bottom.toReversed(), await rebuilt(PICTURE, SMALL))).toBeLessThan(0.02);
});

test.each([
  [1, 2],
  [3, 3],
  [5, 7],
])('a flat %ix%i picture stays flat, from either field', async (across, down) => {
  const flat = listOf(down, () => listOf(across, () => 90));
  for (const tff of [true, false]) expect(worstError(await rebuilt(flat, { ...SMALL, tff }), flat)).toBeLessThan(0.01);
});

test('a picture that takes several submissions has no seam', async () => {
  // Flat but for a patch, so that the prescreener leaves the largest net little to do.
  const patched = (top) => listOf(96, (y) => listOf(2200, (x) => (x < 16 && PICTURE[y - top]?.[x + 40]) || 128));
  const largest = { nsize: 3, pscrn: 2 };
  const [upper, lower] = [await rebuilt(patched(8), largest), await rebuilt(patched(52), largest)];
  expect(worstError(upper.slice(0, 52), lower.slice(44))).toBe(0);
  expect(worstError(evenRows(lower), evenRows(patched(52)))).toBeLessThan(0.001);
});

test("a user's file takes the place of the weights that ship, in the cache too", async () => {
  const floats = new Float32Array(3_393_732);
  const blank = await readWeights(new Blob([floats]));
  // SMALL comes after the prescreeners, all predictors of etype 0, and four windows' pairs of 16-neuron nets.
  const start = 1092 + 1_696_320 + 2 * 32 * (49 + 97 + 193 + 289);
  const nets = (await SHIPPED.predictor(SMALL)).map(({ softmax, elliott }) => [...softmax, ...elliott]);
  floats.set(
    nets.flatMap((net) => [...net.flatMap(({ weights }) => weights), ...net.map(({ bias }) => bias)]),
    start,
  );
  const copy = await readWeights(new Blob([floats]));

  const shipped = await rebuilt(PICTURE, SMALL);
  expect(worstError(await rebuilt(PICTURE, SMALL, { nnedi3Weights: blank }), shipped)).toBeGreaterThan(10);
  expect(await rebuilt(PICTURE, SMALL, { nnedi3Weights: copy })).toEqual(shipped);
});

test('every predictor ships, whole', async () => {
  for (let index = 0; index < 70; index++) {
    const [net] = await SHIPPED.predictor({ nsize: index % 7, nns: index % 5, etype: index % 2 });
    expect(net.elliott).toHaveLength(16 << (index % 5));
    expect(net.elliott.every(({ weights, bias }) => [...weights, bias].every(Number.isFinite))).toBe(true);
  }
});
