// Retakes the before and after pictures of docs/restoring.md from the studio's own sample.
import { mkdir, writeFile } from 'node:fs/promises';
import { chromium } from 'playwright-core';
import { createServer, runnerImport } from 'vite';

const source = async (path) => (await runnerImport(path)).module;
const { EMULATED_GPU } = await source('./src/cli/browser-flags.ts');
const { findBrowser } = await source('./src/cli/find-browser.ts');

const FOLDER = 'docs/images/restoring';

const server = await createServer({ server: { host: '127.0.0.1', port: 0, hmr: false }, logLevel: 'error' });
await server.listen();
const browser = await chromium.launch({ executablePath: findBrowser(), args: EMULATED_GPU });
try {
  const page = await browser.newPage();
  // Any page of the server's will do, and this one does not start the studio.
  await page.goto(`${server.resolvedUrls.local[0]}tools/restoring-figures.js`);
  const pictures = await page.evaluate(async () => (await import('/tools/restoring-figures.js')).drawFigures());
  await mkdir(FOLDER, { recursive: true });
  for (const [name, bytes] of pictures) await writeFile(`${FOLDER}/${name}.webp`, Uint8Array.from(bytes));
} finally {
  await browser.close();
  await server.close();
}
