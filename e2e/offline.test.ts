import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { expect, test } from '@playwright/test';
import sirv from 'sirv';
import { decodePictures, ffmpeg } from '../src/testing/ffmpeg.ts';
import { StudioPage } from './studio-page.ts';

const PATH = '/some/deep folder/';

/** Serves the build under a path, with no header of Retrace's own. `host.version` changes the service worker. */
async function staticHost() {
  const files = sirv('dist/studio');
  const host = { version: 1 };
  const server = createServer(async (request, response) => {
    if (!request.url.startsWith(encodeURI(PATH))) return response.writeHead(404).end();
    request.url = request.url.slice(encodeURI(PATH).length - 1);
    if (request.url !== '/sw.js') return files(request, response);
    const script = `${await readFile('dist/studio/sw.js', 'utf8')}\n// ${host.version}`;
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(script);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}${PATH}`, stop });
}

test.use({ serviceWorkers: 'allow', viewport: { width: 800, height: 520 } });

test('installed from a static host, the studio restores with the host gone, and an update reloads nothing', async ({
  page,
}) => {
  const [host, studio] = [await staticHost(), new StudioPage(page)];
  // Only the FFmpeg that loads on demand decodes HuffYUV.
  const capture = await ffmpeg('-f lavfi -i color=0xb74430:s=64x48:r=25:d=0.2 -c:v huffyuv -pix_fmt yuv422p a.avi');
  await page.addInitScript(() => (globalThis.showSaveFilePicker = undefined));
  try {
    await page.goto(host.url);
    const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
    expect(errors).toEqual([]);
    expect(JSON.parse(data)).toMatchObject({ display: 'standalone', start_url: './', icons: [{ sizes: 'any' }] });

    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.evaluate(() => globalThis.dispatchEvent(new Event('appinstalled')));
    const missing = async () => {
      const files = await (await fetch('on-demand.json')).json();
      return (await Promise.all(files.map((file) => globalThis.caches.match(file)))).filter((kept) => !kept).length;
    };
    await expect.poll(() => page.evaluate(missing), { timeout: 90_000 }).toBe(0);

    await page.evaluate(() => (globalThis.visit = 'first'));
    host.version = 2;
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByText('A new version of Retrace is ready')).toBeVisible();
    expect(await page.evaluate(() => globalThis.visit)).toBe('first');
  } finally {
    host.stop();
  }

  await page.reload();
  await studio.open('tape.avi', capture);
  await studio.expectColours([0.75, 0.5, [183, 68, 48]]);
  const { bytes } = await studio.download('Export MP4');
  expect(await decodePictures(bytes, 'gray')).toHaveLength(5 * 64 * 48);
});
