// The built studio in a headless browser, for the scripts that photograph it and time it.
/* global console, navigator */
import { chromium } from 'playwright-core';
import { preview, runnerImport } from 'vite';

/** A module of the project's TypeScript. */
export const source = async (path) => (await runnerImport(path)).module;

/** It runs on the graphics card, where there is one. */
export async function startStudio(options = {}) {
  const { REAL_GPU, EMULATED_GPU } = await source('./src/cli/browser-flags.ts');
  const { findBrowser } = await source('./src/cli/find-browser.ts');
  const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
  const [url] = server.resolvedUrls.local;

  let browser = await chromium.launch({ executablePath: findBrowser(), args: REAL_GPU });
  const probe = await browser.newPage();
  await probe.goto(`${url}on-demand.json`);
  const hasCard = await probe.evaluate(
    async () => (await navigator.gpu?.requestAdapter())?.info.isFallbackAdapter === false,
  );
  await probe.close();
  if (!hasCard) {
    await browser.close();
    browser = await chromium.launch({ executablePath: findBrowser(), args: EMULATED_GPU });
  }
  console.log(`Chromium ${browser.version()}, on ${hasCard ? 'the graphics card' : 'an emulated GPU'}`);

  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block', ...options });
  page.setDefaultTimeout(300_000);
  return {
    page,
    url,
    button: (name) => page.getByRole('button', { name, exact: true }),
    settled: () => page.locator('.viewer[aria-busy=false]').waitFor(),
    stop: () => Promise.all([browser.close(), server.close()]),
  };
}
