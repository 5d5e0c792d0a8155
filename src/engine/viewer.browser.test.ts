import { expect, test } from 'vitest';
import { sourceClip } from '../graph/source.ts';
import { renderer } from '../testing/render.ts';
import { makeTape } from '../testing/tape.ts';
import { Viewer } from './viewer.ts';

const [WIDTH, HEIGHT] = [42, 22];
const source = sourceClip(makeTape({ width: WIDTH, height: HEIGHT, layout: '4:2:0', tag: 'tff' }), 'viewer');
const viewer = new Viewer(renderer, source, () => ({}));
const recipeOf = (...steps) => ({ version: 1, steps });
const viewOf = (recipe, more) => ({ recipe, shown: recipe, frame: 3, ...more });

async function pixelsOf(view) {
  const { image } = await viewer.picture(view);
  const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
  pen.drawImage(image, 0, 0);
  return pen.getImageData(0, 0, image.width, image.height);
}

test.each([
  ['cropped', [{ filter: 'crop', left: 6, top: 4, right: 2 }]],
  [
    'cut, at another rate',
    [
      { filter: 'trim', first: 2 },
      { filter: 'change_fps', fps: [60000, 1001] },
    ],
  ],
  ['gray', [{ filter: 'plane', index: 0 }]],
])('a picture that is only %s does not differ from the original', async (_, steps) => {
  const { data } = await pixelsOf(viewOf(recipeOf(...steps), { difference: { from: recipeOf(), gain: 64 } }));
  expect(data.filter((level, index) => index % 4 < 3 && Math.abs(level - 127.5) > 1)).toHaveLength(0);
});

test('the readout of a field names the row that is painted there', async () => {
  const view = viewOf(recipeOf(), { plane: 0, field: 1 });
  const { data, height } = await pixelsOf(view);
  const { column, row, codes } = await viewer.pixel(view, { x: 0.99, y: 0.5 });
  expect([height, column, row]).toEqual([HEIGHT / 2, WIDTH - 1, 11]);
  expect(data[4 * (5 * WIDTH + column)]).toBe(Math.round(((codes[0] - 16) * 255) / 219));
  expect(await viewer.pixel(view, { x: 1, y: 0.5 })).toBeUndefined();
});

test('an interruption stops the steps, but not the original', async () => {
  const view = viewOf(recipeOf({ filter: 'crop', left: 2 }), { frame: 7 });
  const [restored, original] = [viewer.picture(view), viewer.picture({ ...view, shown: recipeOf() })];
  viewer.interrupt();
  expect([await restored, (await original).image.width]).toEqual([undefined, WIDTH]);
  expect(viewer.cachedFrames()).toEqual([]);
  expect((await viewer.picture(view)).image.width).toBe(WIDTH - 2);
  expect(viewer.cachedFrames()).toEqual([7]);
});
