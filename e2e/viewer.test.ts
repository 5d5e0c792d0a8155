import { expect } from '@playwright/test';
import { watchKernel } from './slow-gpu.ts';
import { test } from './studio-page.ts';

const [WIDTH, HEIGHT, FRAMES] = [64, 48, 10];
const grey = (level) => [level, level, level];
/** How the screen shows a luma code. */
const luma = (code) => grey(Math.round(((code - 16) * 255) / 219));
/** Y 102, Cb 102 and Cr 180, and the same without its colour. */
const [RUST, GREY, BLACK, WHITE] = [[183, 68, 48], luma(102), grey(0), grey(255)];
const counter = (frame) => 40 + 20 * frame;

/** On `RUST`: a white pixel, a patch whose fields differ, one that is too bright, and a strip that counts the frames. */
function sample(x, y, frame) {
  if (x === 36 && y === 20) return [235, 128, 128];
  if (y < 8 && x >= 48) return [y % 2 === 0 ? 200 : 60, 128, 128];
  if (y < 8 && x < 16) return [250, 128, 128];
  return y >= 40 ? [counter(frame), 102, 128] : [102, 102, 180];
}
const tinted = (frame) => luma(counter(frame)).map((level, primary) => Math.max(level + [0, 10, -52][primary], 0));

const tape = Buffer.concat([
  Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F25:1 Ip A1:1 C444\n`),
  ...Array.from({ length: FRAMES }, (_, frame) => [
    Buffer.from('FRAME\n'),
    ...[0, 1, 2].map((plane) =>
      new Uint8Array(WIDTH * HEIGHT).map((_, index) => sample(index % WIDTH, Math.floor(index / WIDTH), frame)[plane]),
    ),
  ]).flat(),
]);

const COLOURLESS = { filter: 'hue_saturation', saturation: 0 };

async function choose(page, label, option) {
  await page.getByRole('group', { name: 'Viewer tools' }).getByRole('button', { name: label }).click();
  await page
    .getByRole('option', { name: option, exact: true })
    .or(page.getByRole('menuitem', { name: option }))
    .click();
  await expect(page.locator('.popover')).toHaveCount(0);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('two sides are compared, zoomed and measured without running a step again', async ({ studio, page }) => {
  await studio.open('tape.y4m', tape);
  const gpu = await watchKernel(page, 'remove_grain');
  await studio.useSteps([{ filter: 'remove_grain', mode: 1 }, COLOURLESS]);
  await studio.expectColours([0.48, 0.6, RUST], [0.52, 0.6, GREY]);
  const runs = await gpu.runs();
  expect(runs).toBeGreaterThan(0);

  await test.step('wipe, flip and difference', async () => {
    await studio.drag(page.locator('.screen'), 0.5, 0.2);
    await studio.expectColours([0.18, 0.6, RUST], [0.22, 0.6, GREY]);
    await expect(page.getByRole('slider', { name: 'Wipe' })).not.toBeFocused();
    await press(page, '3');
    await studio.expectColours([0.05, 0.6, RUST], [0.95, 0.6, RUST]);
    await press(page, '3');
    await studio.expectColours([0.05, 0.6, GREY], [0.95, 0.6, GREY]);
    await press(page, 't', '4');
    await choose(page, 'Gain', '×2');
    // Twice 26 codes more Cb, about mid-gray; and nothing where there was no colour.
    await studio.expectColours([0.5, 0.92, [128, 107, 232]], [0.1, 0.05, grey(128)]);
  });

  await test.step('zoom and pan move both sides, down to one pixel', async () => {
    await press(page, '2');
    await choose(page, 'Zoom', '1600%');
    const pane = await page.locator('.pane.left').boundingBox();
    const middle = [pane.x + pane.width / 2, pane.y + pane.height / 2];
    await page.mouse.move(...middle);
    await page.mouse.down();
    await page.mouse.move(middle[0] - 3.5 * 16, middle[1] + 3.5 * 16, { steps: 2 });
    await page.mouse.up();
    await page.mouse.move(0, 0);
    await press(page, 'Shift+Alt+ArrowRight');
    const at = (x, colour) => [0.5 + x / pane.width, 0.5, colour];
    await studio.expectColoursIn('.pane.left', at(-10, RUST), at(-6, WHITE), at(6, WHITE), at(10, RUST));
    await expect(page.getByRole('table', { name: 'Pixel' }).getByRole('row')).toHaveText([
      'Original36, 20Y 235.0Cb 128.0Cr 128.0',
      'Restored36, 20Y 102.0Cb 128.0Cr 128.0',
    ]);
    await page.mouse.move(middle[0] + 16, middle[1]);
    await expect(page.getByRole('row').first()).toHaveText('Original37, 20Y 102.0Cb 102.0Cr 180.0');
  });

  await test.step('planes and fields', async () => {
    await press(page, '0', '1');
    await choose(page, 'Plane', 'Cr');
    await studio.expectColours([0.1, 0.6, grey(187)], [0.6, 0.6, grey(128)]);
    await choose(page, 'Plane', 'All planes');
    await choose(page, 'Field', 'Bottom field');
    await studio.expectColours([0.9, 0.06, luma(60)], [0.9, 0.08, luma(60)]);
    await choose(page, 'Field', 'Both fields');
  });

  await test.step('scopes', async () => {
    await press(page, '3', 'w');
    // A pixel is a code, counted from the left and from the bottom.
    const read = (name, places) =>
      page.getByRole('img', { name }).evaluate((canvas, places) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, 256, 256);
        return places.map(([x, y]) => {
          const [red, green] = data.slice(4 * (256 * (255 - y) + x));
          return red === 0 && green === 0 ? 'none' : red > 2 * green ? 'illegal' : 'lit';
        });
      }, places);
    await expect
      .poll(() =>
        read('Histogram', [
          [102, 240],
          [103, 0],
          [235, 0],
          [235, 20],
          [250, 20],
          [250, 100],
        ]),
      )
      .toEqual(['lit', 'none', 'lit', 'none', 'illegal', 'none']);
    expect(
      await read('Waveform', [
        [10, 250],
        [100, 250],
        [100, 102],
        [146, 235],
        [150, 235],
        [240, 200],
      ]),
    ).toEqual(['illegal', 'none', 'lit', 'lit', 'none', 'lit']);
    expect(
      await read('Vectorscope', [
        [102, 180],
        [128, 128],
        [180, 102],
      ]),
    ).toEqual(['lit', 'lit', 'none']);
    await press(page, '3');
    await expect
      .poll(() =>
        read('Vectorscope', [
          [102, 180],
          [128, 128],
        ]),
      )
      .toEqual(['none', 'lit']);
    await press(page, 'w');
  });
  expect(await gpu.runs()).toBe(runs);

  await test.step('the original does not wait for the restored picture, nor a cached one for the GPU', async () => {
    await gpu.delay(Infinity);
    await press(page, '1');
    await studio.timecode.click();
    await press(page, 'End');
    await studio.expectColoursIn('.screen', [0.1, 0.92, tinted(9)], [0.7, 0.92, tinted(9)]);
    await gpu.delay(0);
    await studio.expectColours([0.1, 0.92, tinted(9)], [0.7, 0.92, luma(counter(9))]);
    await gpu.delay(Infinity);
    await press(page, 'Home');
    await studio.expectColours([0.1, 0.92, tinted(0)], [0.7, 0.92, luma(counter(0))]);
  });
});

test('regions become steps, and any step, mask, border or held recipe is shown', async ({ studio, page }) => {
  await studio.open('tape.y4m', tape);
  await studio.useSteps([COLOURLESS]);
  await studio.expectColours([0.75, 0.6, GREY]);
  await studio.button('Viewer tools').click();

  await test.step('a mask is drawn', async () => {
    await studio.button('Draw a crop or a mask').click();
    await expect(studio.button('Crop to this')).toBeDisabled();
    await page.locator('.region').hover();
    const { x, y, width, height } = await page.locator('.region').boundingBox();
    await page.mouse.move(x + 0.625 * width, y + 0.25 * height);
    await page.mouse.down();
    await page.mouse.move(x + 0.875 * width, y + 0.75 * height, { steps: 2 });
    await page.mouse.up();
    await studio.button('Step 1 only inside').click();
    await studio.expectColours(
      [0.6, 0.6, RUST],
      [0.65, 0.6, GREY],
      [0.85, 0.72, GREY],
      [0.9, 0.6, RUST],
      [0.7, 0.78, RUST],
    );
    await choose(page, 'Right side', '2. Patch a rectangle: mask');
    await studio.expectColours([0.6, 0.6, WHITE], [0.65, 0.6, BLACK]);
    await choose(page, 'Right side', '1. Saturation and hue');
    await studio.expectColours([0.6, 0.6, GREY], [0.9, 0.6, GREY]);
  });

  await test.step('a crop is typed, beside the recipe as it was', async () => {
    await choose(page, 'A/B recipes', 'Hold this recipe as B');
    await press(page, 'r');
    await page.getByRole('group', { name: 'Region' }).getByRole('textbox', { name: 'Bottom' }).fill('24');
    await press(page, 'Tab');
    await studio.button('Crop to this').press('Enter');
    await studio.expectColours([0.3, 0.55, RUST], [0.7, 0.45, GREY], [0.7, 0.55, BLACK]);
    await choose(page, 'A/B recipes', 'Swap A and B');
    await studio.expectColours([0.3, 0.55, BLACK], [0.7, 0.55, GREY]);
    await choose(page, 'A/B recipes', 'Forget B');
  });

  await test.step('a border shows, on the full screen', async () => {
    await studio.useSteps([{ filter: 'pad', mode: 'color', color: [1, 0], right: 16 }]);
    await press(page, 'f');
    await expect.poll(() => page.locator('.viewer').boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
    await studio.expectColours([0.78, 0.6, RUST], [0.82, 0.6, WHITE], [0.98, 0.6, WHITE]);
    const { width, height } = await page.locator('.screen').boundingBox();
    expect(width / height).toBeCloseTo((WIDTH + 16) / HEIGHT, 1);
  });
});
