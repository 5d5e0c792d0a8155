// What the stored results leave out: tiny pictures, long reaches, and the places where vs-jetpack is not followed.
import { expect, test } from 'vitest';
import { levelsOf, renderer, restored } from '../testing/render.ts';
import { surveyed } from '../testing/survey.ts';
import { makeTape } from '../testing/tape.ts';
import { span } from './stencil.ts';

const tapeOf = (width, height, luma, length = 1) =>
  makeTape({
    width,
    height,
    length,
    layout: 'gray',
    scan: 'progressive',
    scene: (_, x, y, time) => luma(Math.floor(x), Math.floor(y), time),
  });
const speckle = (x, y, time) => 40 + (((x + 3) * (x + 7 * y + 11) * (y + 5 * time + 2)) % 167);
const lumaOf = async (tape, steps, n = 0) => (await levelsOf(restored(tape, steps), n))[0];
const closeTo = (values) => Array.from(values, (value) => expect.closeTo(value, 1));

const mirror = (i, size) => (i < 0 ? -1 - i : Math.min(i, 2 * size - 1 - i));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const greatest = (values) => Math.max(...values);

function overWindows({ width, height, data }, across, down, merge) {
  const at = (x, y) => data[mirror(y, height) * width + mirror(x, width)];
  return data.map((_, i) =>
    merge(span(down).flatMap((dy) => span(across).map((dx) => at((i % width) + dx, Math.floor(i / width) + dy)))),
  );
}

test.each([
  [{ filter: 'blur', matrix: 'mean' }, 3, 2, 1, 1, mean],
  [{ filter: 'blur', matrix: 'mean', radius: 5 }, 5, 7, 5, 5, mean],
  [{ filter: 'blur', matrix: 'mean', radius: 128, mode: 'h' }, 131, 2, 128, 0, mean],
  [{ filter: 'blur', matrix: Array(49).fill(1) }, 9, 5, 3, 3, mean],
  [{ filter: 'expand', sw: 7, sh: 1 }, 29, 3, 7, 1, greatest],
  [{ filter: 'maximum' }, 2, 1, 1, 1, greatest],
  [{ filter: 'median_blur', radius: 4, mode: 'h' }, 6, 5, 4, 0, middle],
])('%o on %i x %i samples is what its definition says', async (step, width, height, across, down, merge) => {
  const tape = tapeOf(width, height, speckle);
  const expected = overWindows(await lumaOf(tape, []), across, down, merge);
  expect([...(await lumaOf(tape, [step])).data]).toEqual(closeTo(expected));
});

test.each([
  [{ filter: 'blur', matrix: 'gauss', sigma: 9 }, 100],
  [{ filter: 'median_blur' }, 100],
  [{ filter: 'inflate' }, 100],
  [{ filter: 'repair', repairclip: 'source', mode: 12 }, 100],
  [{ filter: 'vertical_cleaner', mode: 2 }, 100],
  [{ filter: 'fine_sharp', hdmp: 0, ldmp: 0 }, 100],
  [{ filter: 'awarpsharp', depth_h: 127 }, 100],
  [{ filter: 'fast_line_darken' }, 100],
  [{ filter: 'soothe', src: 'source' }, 100],
  [{ filter: 'limit_filter', src: 'source', thr: 0, elast: 1 }, 100],
  [{ filter: 'edgemask', detector: 'sobel' }, 16],
  [{ filter: 'ridgemask', detector: 'sobel' }, 16],
])('%j finds no detail in a flat picture smaller than its reach', async (step, level) => {
  for (const [width, height] of [
    [1, 1],
    [5, 2],
  ]) {
    const { data } = await lumaOf(
      tapeOf(width, height, () => 100),
      [step],
    );
    expect([...data]).toEqual(closeTo(Array(width * height).fill(level)));
  }
});

test('a temporal median takes more frames than a shader can bind', async () => {
  const tape = tapeOf(5, 2, speckle, 9);
  const frames = await Promise.all(span(4).map((step) => lumaOf(tape, [], 4 + step)));
  const { data } = await lumaOf(tape, [{ filter: 'median_blur', radius: 4, mode: 'temporal' }], 4);
  expect([...data]).toEqual(closeTo(data.map((_, i) => middle(frames.map((frame) => frame.data[i])))));
});

test('dragging sigma compiles nothing', async () => {
  const compiledAfter = async (sigma) => {
    await lumaOf(tapeOf(8, 8, speckle), [{ filter: 'blur', matrix: 'gauss', sigma }]);
    return renderer.pull([], (_, commands) => commands.pipelines.size);
  };
  const first = await compiledAfter(0.2);
  expect([await compiledAfter(2), await compiledAfter(30)]).toEqual([first, first]);
});

test('frey_chen heeds multi, and gives 0 on black', async () => {
  const tape = tapeOf(8, 1, (x) => (x < 4 ? 16 : 200));
  const [whole, half] = await Promise.all(
    [1, 0.5].map((multi) => lumaOf(tape, [{ filter: 'edgemask', detector: 'frey_chen', multi }])),
  );
  expect(whole.data[0]).toBe(16);
  expect(whole.data[3]).toBeGreaterThan(100);
  expect([...half.data]).toEqual(closeTo(whole.data.map((level) => (level + 16) / 2)));
});

test('an hthr of 1 caps a mask', async () => {
  const steps = [{ filter: 'edgemask', detector: 'sobel', hthr: 1 }];
  expect(
    greatest(
      (
        await lumaOf(
          tapeOf(8, 1, (x) => (x < 4 ? 16 : 200)),
          steps,
        )
      ).data,
    ),
  ).toBeCloseTo(235, 1);
});

test('with scenechange, soothe leaves the sharpening of a still scene whole up to the cut', async () => {
  const tape = tapeOf(9, 6, (x, y, time) => (time < 2 ? speckle(x, y, 0) : 230), 4);
  const sharpen = { filter: 'unsharpen', strength: 0.3 };
  const { tables } = await surveyed(tape);
  const soothed = async (scenechange) => {
    const steps = [sharpen, { filter: 'soothe', src: 'source', temporal_radius: 2, scenechange }];
    return (await levelsOf(restored(tape, steps, { tables }), 1))[0].data;
  };
  const sharp = closeTo((await lumaOf(tape, [sharpen], 1)).data);
  expect([...(await soothed(true))]).toEqual(sharp);
  expect([...(await soothed(false))]).not.toEqual(sharp);
});

test("awarpsharp reads a clip of four times the mask's size, from its top left", async () => {
  const tape = tapeOf(16, 8, speckle);
  const mask = { filter: 'scale', width: 4, height: 2, id: 'small' };
  const { width, data } = await lumaOf(tape, [
    mask,
    { filter: 'awarpsharp', clip: 'source', mask: 'small', depth_h: 0 },
  ]);
  const large = await lumaOf(tape, []);
  expect(width).toBe(4);
  expect([...data]).toEqual(closeTo([0, 4, 8, 12, 64, 68, 72, 76].map((i) => large.data[i])));
});
