import { readFile, writeFile } from 'node:fs/promises';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { decodePictures, ffmpeg } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

test.use({ allControls: false, viewport: { width: 1000, height: 700 } });

test('a tape is opened, changed and exported by keyboard alone, and axe finds nothing serious on the way', async ({
  studio,
  page,
}) => {
  const findings = [];
  async function audit(state) {
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical') findings.push([state, id, ...nodes.map(({ html }) => html)]);
    }
  }
  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }
  /** Tabs to a control, which must show that it has the focus, and presses it. */
  async function reach(control, key = 'Enter', tab = 'Tab') {
    await expect(control).toBeEnabled();
    const element = await control.elementHandle();
    const passed = [];
    const other = (it) =>
      it !== document.activeElement &&
      (document.activeElement.ariaLabel ?? document.activeElement.textContent.slice(0, 30));
    for (let name; (name = await element.evaluate(other)) !== false; await press(tab)) {
      if (passed.push(name) > 60)
        throw new Error(`The ${tab} key does not reach ${control}, but: ${passed.join('; ')}`);
    }
    await expect(page.locator('[data-focus-visible]').last()).toHaveCSS('outline-style', 'solid');
    await press(key);
  }

  const path = test.info().outputPath('tape.mov');
  const inputs = '-f lavfi -i color=0xb74430:s=64x48:r=25:d=0.4 -f lavfi -i sine=d=0.4';
  await writeFile(path, await ffmpeg(`${inputs} -pix_fmt yuv420p -c:a pcm_s16le a.mov`));
  await page.evaluate(() =>
    Object.assign(globalThis, { showSaveFilePicker: undefined, showOpenFilePicker: undefined }),
  );
  await studio.button('Choose a file').waitFor();
  await audit('welcome');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), reach(studio.button('Choose a file'))]);
  await chooser.setFiles(path);
  await expect(studio.button('Export MP4')).toBeEnabled();
  await audit('simple');

  await press('ArrowRight', 'ArrowRight', 'i', 'End', 'ArrowLeft', 'o', 't', 'w', '?');
  await page.getByRole('dialog', { name: 'Keys' }).waitFor();
  await audit('keys');
  await press('Escape');
  for (const tool of [/^Damage$/, /^Cut$/, /^Ranges$/, 'Show all controls', 'Add a step'])
    await reach(studio.button(tool));
  await page.keyboard.type('hue_sat');
  await expect(page.getByRole('option')).toHaveCount(1);
  await audit('picker');
  await press('Enter');
  await expect(studio.button('Add a step')).toBeFocused();
  await reach(page.getByRole('slider', { name: 'Saturation' }), 'Home', 'Shift+Tab');
  await studio.expectColours([0.25, 0.5, [183, 68, 48]], [0.75, 0.5, [100, 100, 100]]);
  await page.getByRole('group', { name: 'References' }).waitFor();
  await press('r');
  await audit('every tool');
  await press('r');
  await reach(studio.button('JSON'), 'Enter', 'Shift+Tab');
  await audit('JSON');

  await reach(studio.button('Export MP4'));
  await reach(studio.button('More options'));
  await audit('export options');
  const [download] = await Promise.all([page.waitForEvent('download'), reach(studio.button(/^Export$/))]);
  const pictures = await decodePictures(await readFile(await download.path()));
  expect([pictures.length / (64 * 72), pictures.at(-1)]).toEqual([7, 128]);
  await page.getByText('Your tape is restored').waitFor();
  await audit('exported');
  expect(findings).toEqual([]);
});
