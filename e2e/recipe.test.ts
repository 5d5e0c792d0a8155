import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { decodePictures, ffmpeg } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

const [RUST, GREY] = [
  [183, 68, 48],
  [100, 100, 100],
];

function deviation(levels) {
  const mean = levels.reduce((sum, level) => sum + level) / levels.length;
  return Math.sqrt(levels.reduce((sum, level) => sum + (level - mean) ** 2, 0) / levels.length);
}

const savedSteps = async (studio) => JSON.parse((await studio.download('Save recipe')).bytes).steps;

test.describe('a beginner', () => {
  test.use({ allControls: false });

  test('drops a tape, sets one slider, is told the size and the time, and exports', async ({ studio, page }) => {
    await page.evaluate(() => (globalThis.showSaveFilePicker = undefined));
    const noisy = 'color=gray:s=96x72:r=25:d=0.48,format=yuv420p,noise=c0s=12:c0f=t';
    const tape = await ffmpeg(`-f lavfi -i ${noisy} a.y4m`);
    const grainIn = async (file) => deviation([...(await decodePictures(file, 'gray')).subarray(-96 * 72)]);
    const original = await grainIn(tape);
    await studio.open('grainy.y4m', tape);
    // The middles of samples, since the screen blends those between, by an amount that depends on the viewer's size.
    const places = Array.from({ length: 400 }, (_, n) => [(60.5 + (n % 20)) / 96, (10.5 + Math.floor(n / 20)) / 72]);
    const grain = async () => deviation((await studio.colours(...places)).map(([, green]) => green));
    const slider = page.getByRole('slider', { name: 'Strength' });
    await expect(slider).toBeEnabled();
    await expect(page.getByRole('article')).toHaveCount(0);

    await slider.press('Home');
    await expect.poll(grain).toBeGreaterThan(original * 0.8);
    await slider.press('End');
    await expect.poll(grain).toBeLessThan(original / 2);

    await studio.button('Export MP4').press('Enter');
    const forecast = page.getByRole('dialog').getByRole('definition');
    await expect(forecast).toHaveText([/^About [\d.]+ MB$/, /second|minute/]);
    const promised = 1e6 * parseFloat((await forecast.first().textContent()).slice('About '.length));
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
    const bytes = readFileSync(await download.path());
    expect(bytes.length).toBeLessThan(promised);
    expect(await grainIn(bytes)).toBeLessThan(original / 2);
    await studio.button('Close').click();

    await studio.button('Show all controls').press('Enter');
    const [strongest] = await savedSteps(studio);
    await slider.press('Control+z');
    expect(await savedSteps(studio)).toEqual([
      { ...strongest, luma: expect.closeTo(strongest.luma / 2, 1), enabled: false },
    ]);
    expect(await page.evaluate(() => localStorage.getItem('retrace-layout-1'))).toBe('detailed');
  });
});

test('the steps are undone, rewired, typed, timed, kept as a preset and copied as a command', async ({
  studio,
  page,
  context,
}) => {
  const name = `-it's "$(touch spoilt)" \`touch spoilt\` \\ *; é!.y4m`;
  const tape = await ffmpeg('-f lavfi -i color=0xb74430:s=64x48:r=25:d=0.24 -pix_fmt yuv420p a.y4m');
  const shows = (colour) => studio.expectColours([0.75, 0.5, colour]);
  await studio.open(name, tape);
  await studio.useSteps([{ filter: 'hue_saturation' }, { filter: 'expr', expr: 'x' }]);

  await test.step('a drag is one step', async () => {
    await studio.step('Saturation and hue').getByRole('heading').click();
    await studio.drag(page.getByRole('group', { name: 'Saturation' }).locator('.track').first(), 0.8, -0.05);
    await shows(GREY);
    await page.keyboard.press('Control+z');
    await shows(RUST);
    await page.keyboard.press('Control+Shift+z');
    await shows(GREY);
  });

  await test.step('inputs come from a list', async () => {
    const choose = async (list, option) => {
      await list.click();
      await page.getByRole('option', { name: option }).click();
    };
    await page.getByRole('article').last().getByRole('heading').click();
    await choose(page.getByRole('group', { name: 'Input' }).getByRole('button'), 'The original');
    await shows(RUST);
    await page.getByRole('group', { name: 'Clips' }).getByRole('button', { name: 'Set a value' }).click();
    await choose(studio.button('Clips, 1'), 'Step 1');
    const formula = page.getByRole('article').last().getByRole('textbox').first();
    await formula.selectText();
    await formula.pressSequentially('y 1 *');
    await shows(GREY);
    await studio.button('Undo').click();
    await expect(formula).toHaveValue('x');
    await studio.button('Redo').click();
  });

  await test.step('JSON is marked where it is wrong', async () => {
    await studio.button('JSON').click();
    const field = page.getByRole('textbox', { name: 'Recipe as JSON' });
    const text = await field.inputValue();
    await field.fill(text.replace('"saturation": 0', '"saturaton": 1'));
    await expect(page.locator('mark')).toHaveText('"saturaton": 1');
    await expect(field).toHaveAccessibleDescription(/Did you mean "saturation"/);
    await field.fill(text.replace('"saturation": 0', `"saturation": 1, "reason": "it's $HOME \\\\ !"`));
    await shows(RUST);
    await studio.button('JSON').click();
  });

  await test.step('a preset brings the steps back', async () => {
    await studio.button('Presets').click();
    await page.getByRole('textbox', { name: 'Name for these steps' }).fill('<b>Mine</b>');
    await page.keyboard.press('Enter');
    await expect(studio.button('Delete <b>Mine</b>')).toBeVisible();
    await page.keyboard.press('Escape');
    await studio.button('Undo').click();
    await shows(GREY);
    await studio.button('Presets').click();
    await studio.button(/^<b>Mine/).click();
    await shows(RUST);
  });

  await studio.choose('Recipe', 'Time each step');
  await expect(page.locator('.step-time')).toHaveText([/^[\d.]+ ms$/, /^[\d.]+ ms$/]);

  await test.step('the copied line runs', async () => {
    const steps = await savedSteps(studio);
    await studio.useSteps([steps[0], { ...steps[1], expr: ['y 0.2 +', 'y'] }]);
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await studio.choose('Recipe', 'Copy as command line');
    await page.getByText('Copied.').waitFor();
    const line = await page.evaluate(() => navigator.clipboard.readText());

    const cwd = test.info().outputPath('tapes');
    mkdirSync(cwd, { recursive: true });
    writeFileSync(`${cwd}/${name}`, tape);
    const env = { ...process.env, NODE: process.execPath, RETRACE: resolve('dist/cli/retrace.js') };
    await promisify(execFile)('sh', ['-c', `retrace() { "$NODE" "$RETRACE" "$@"; }\n${line}`], { cwd, env });
    const output = name.replace('.y4m', ' (restored).mp4');
    expect(readdirSync(cwd).sort()).toEqual([output, name]);
    const [before, after] = [tape, readFileSync(`${cwd}/${output}`)];
    const lift = (await decodePictures(after))[1500] - (await decodePictures(before))[1500];
    expect(Math.abs(lift - 0.2 * 219)).toBeLessThan(2);
  });
});
