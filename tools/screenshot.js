// Retakes docs/images/studio.jpg from the built studio and its own sample.
import { chromium } from 'playwright-core';
import { preview, runnerImport } from 'vite';

const source = async (path) => (await runnerImport(path)).module;
const { EMULATED_GPU } = await source('./src/cli/browser-flags.ts');
const { findBrowser } = await source('./src/cli/find-browser.ts');

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: findBrowser(), args: EMULATED_GPU });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByRole('button', { name: 'Try a sample' }).click();
  await page.getByText('Restored', { exact: true }).waitFor();
  await page.keyboard.press('Shift+ArrowRight');
  await page.locator('.filmstrip canvas[aria-busy=false]').waitFor();
  await page.locator('.viewer[aria-busy=false]').waitFor();
  await page.screenshot({
    path: 'docs/images/studio.jpg',
    quality: 90,
    // The notice about an emulated GPU is true of this script, not of the studio.
    style: '.timeline .note { opacity: 0 }',
  });
} finally {
  await browser.close();
  await server.close();
}
