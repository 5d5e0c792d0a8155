import { expect } from '@playwright/test';
import { damagedLines, randomFrom } from '../src/filters/damage/faults.ts';
import { decodePictures } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

const [WIDTH, HEIGHT, FRAMES, DAMAGED] = [160, 120, 16, 9];
const CREASE = { mistracking: 2, edge_waving: 3, chroma_loss: 0, tape_noise: 2, undersaturation: 0 };

const scene = (x, y) => 120 + 60 * Math.tanh(3 * Math.sin(x / 7)) + 20 * Math.cos(y / 11 + x / 31);

/** A still scene with a little grain. Frame 0 has none, which makes it the best reference, though not the nearest. */
function pictureOf(frame) {
  const [lines, random] = [damagedLines(HEIGHT, CREASE, frame), randomFrom(frame)];
  return new Uint8ClampedArray(WIDTH * HEIGHT).map((_, index) => {
    const [x, y] = [index % WIDTH, Math.floor(index / WIDTH)];
    if (frame !== DAMAGED) return scene(x, y) + (frame > 0 ? random(-3, 3) : 0);
    const { shift, streaks, snow, grain } = lines[y];
    if (randomFrom(y, x >> 4)() < streaks) return 224;
    return random() < snow ? random(16, 235) : scene(x + shift * WIDTH, y) + 380 * random(-grain, grain);
  });
}

const tape = Buffer.concat([
  Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F25:1 Ip A1:1 C420\n`),
  ...Array.from({ length: FRAMES }, (_, frame) => [
    Buffer.from('FRAME\n'),
    Buffer.from(pictureOf(frame).buffer),
    Buffer.alloc((WIDTH * HEIGHT) / 2, 128),
  ]).flat(),
]);

test.use({ viewport: { width: 1000, height: 600 } });

test('damage is found and repaired from a pinned reference, and the marks are saved with the recipe', async ({
  studio,
  page,
}) => {
  /** How far the frame on screen is from the scene, in 8-bit levels. */
  async function error() {
    await studio.colours();
    const levels = await decodePictures((await studio.download('Save this frame')).bytes, 'gray');
    const squares = [...levels].map(
      (level, index) => (16 + (level * 219) / 255 - scene(index % WIDTH, Math.floor(index / WIDTH))) ** 2,
    );
    return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
  }
  const tools = page.getByRole('group', { name: 'Damage', exact: true });
  const mark = (name) => tools.getByRole('button', { name, exact: true }).click();
  const references = page.getByRole('group', { name: 'References' }).getByRole('button', { name: 'Go to' });
  const isRed = (frame, down) =>
    studio.expectColoursIn('.lane.damage canvas', [(frame + 0.7) / FRAMES, down, [255, 144, 135]]);

  await studio.open('creased.y4m', tape);
  await studio.useSteps([]);
  await studio.button(/^Damage$/).click();
  await expect(tools).toContainText('1 damaged frame');
  await isRed(DAMAGED, 0.8);
  await studio.button('Next damage').click();
  await expect(studio.timecode).toHaveText('00:00:00:09');
  const damaged = await error();

  await mark('Repair');
  await expect(references).toHaveCount(5);
  const repaired = await error();
  expect(repaired).toBeLessThan(damaged / 3);

  await page.keyboard.press('Home');
  await mark('Reference');
  await page.keyboard.press(']');
  await expect(references.first()).toHaveText('−9');
  const level = Math.round(((scene(WIDTH / 2, HEIGHT / 2) - 16) * 255) / 219);
  await studio.expectColoursIn('.reference:first-of-type canvas', [0.5, 0.5, [level, level, level]]);
  expect(await error()).toBeLessThan(repaired);

  await mark('Clean');
  await expect(tools).toContainText('No damage');
  expect(await error()).toBe(damaged);
  await page.keyboard.press('End');
  await mark('Damaged');
  await isRed(FRAMES - 1, 0.96);

  const line = page.locator('.threshold .thumb');
  await line.hover();
  await page.mouse.down();
  await tools.hover();
  await page.mouse.up();
  await expect(tools).toContainText(`${FRAMES - 2} damaged frames`);
  expect(JSON.parse((await studio.download('Save recipe')).bytes).steps).toEqual([
    { filter: 'repair_damage', pinned: [0], clean: [[9, 9]], damaged: [[15, 15]], threshold: 0 },
  ]);
});
