// Retakes the pictures of docs/studio.md from the built studio and its own sample.
import { startStudio } from './studio.js';

const { page, url, button, settled, stop } = await startStudio();

async function photograph(name) {
  await page.locator('.filmstrip canvas[aria-busy=false]').waitFor();
  await settled();
  await page.screenshot({
    path: `docs/images/${name}.jpg`,
    quality: 85,
    // The notice about an emulated GPU is true of this script, not of the studio.
    style: '.timeline .note, .tooltip { opacity: 0 }',
  });
}

try {
  await page.goto(url);
  await button('Try a sample').click();
  await page.getByText('Restored', { exact: true }).waitFor();
  await page.locator('.survey').waitFor({ state: 'hidden' });
  const thorough = page.getByRole('button', { name: 'Use the thorough ones' });
  if (await thorough.isVisible()) await thorough.click();
  await thorough.waitFor({ state: 'hidden' });
  await page.keyboard.press('Shift+ArrowRight');
  await photograph('studio');

  for (const name of ['Show all controls', 'Viewer tools', 'Scopes']) await button(name).click();
  await page.keyboard.press('z');
  await page.getByRole('table', { name: 'Pixel' }).waitFor();
  await photograph('studio-viewer');

  for (const name of ['Scopes', 'Viewer tools', 'Damage', 'Next damage']) await button(name).click();
  await page.keyboard.press('0');
  await page.locator('.viewer[aria-busy=true]').waitFor();
  await photograph('studio-damage');
} finally {
  await stop();
}
