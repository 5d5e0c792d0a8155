// Measures how quickly the built studio answers: npm run bench:studio [-- TAPE.mp4]
/* global addEventListener, Buffer, console, fetch, ImageBitmapRenderingContext, performance, PerformanceObserver */
/* global process, requestAnimationFrame */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { source, startStudio } from './studio.js';

const SEEKS = 12;

/** Ten seconds of noisy, interlaced standard definition with sound, and a key frame every two seconds. */
async function standardTape() {
  const { ffmpeg } = await source('./src/testing/ffmpeg.ts');
  const picture = 'testsrc2=s=720x480:r=60000/1001:d=10,interlace=lowpass=0,noise=alls=8:allf=t';
  const coding = '-pix_fmt yuv420p -preset veryfast -b:v 8M -g 60 -flags +ildct+ilme';
  return ffmpeg(`-f lavfi -i ${picture} -f lavfi -i sine=d=10 ${coding} tape.mp4`);
}

/** 400,000 tiny frames. The timeline's work does not depend on their size. */
function longTape() {
  const frames = Array.from({ length: 200 }, (_, n) => [Buffer.from('FRAME\n'), Buffer.alloc(64, 16 + n)]);
  const header = Buffer.from('YUV4MPEG2 W8 H8 F60000:1001 Ip A1:1 Cmono\n');
  return Buffer.concat([header, ...new Array(2000).fill(Buffer.concat(frames.flat()))]);
}

/** Runs in the page. Notes when the user last acted, when each side was last drawn, and the long tasks. */
function instrument() {
  const log = (globalThis.log = { acted: 0, left: 0, right: 0, blocks: [] });
  globalThis.showOpenFilePicker = globalThis.showSaveFilePicker = undefined;
  addEventListener('pointerdown', ({ timeStamp }) => (log.acted = timeStamp), { capture: true });
  new PerformanceObserver((list) => log.blocks.push(...list.getEntries())).observe({ type: 'longtask' });
  const { transferFromImageBitmap } = ImageBitmapRenderingContext.prototype;
  ImageBitmapRenderingContext.prototype.transferFromImageBitmap = function (image) {
    transferFromImageBitmap.call(this, image);
    const side = this.canvas.closest('.pane')?.classList[1];
    if (side) requestAnimationFrame(() => (log[side] = performance.now()));
  };
}

/** Of several values it gives the median and the worst. The worst is held to the target. */
function report(what, values, unit, target) {
  const sorted = values.map(Math.round).sort((a, b) => a - b);
  const worst = sorted.at(-1);
  const figure = sorted.length > 1 ? `${sorted[sorted.length >> 1]} (worst ${worst})` : String(worst);
  const verdict = target ? `target ${target}: ${worst <= target ? 'met' : 'missed'}` : '';
  console.log(what.padEnd(56) + `${figure} ${unit}`.padEnd(24) + verdict);
}

const folder = mkdtempSync(join(tmpdir(), 'retrace-responsiveness-'));
const { page, url, button, settled, stop } = await startStudio();

function saved(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function open(path) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Choose a file…').click()]);
  const start = await page.evaluate(() => performance.now());
  await chooser.setFiles(path);
  await page.getByRole('status').filter({ hasText: 'Retrace found' }).waitFor();
  return start;
}

async function pointAt(share, steps = 1) {
  const { x, y, width, height } = await page.locator('.filmstrip canvas').boundingBox();
  await page.mouse.move(x + share * width, y + height / 2, { steps });
}

/** Milliseconds from the press until each side is on screen. */
async function seek(share) {
  await pointAt(share);
  await page.mouse.down();
  await page.mouse.up();
  await page.waitForFunction(() => globalThis.log.right > globalThis.log.acted, undefined, { polling: 100 });
  await settled();
  return page.evaluate(({ acted, left, right } = globalThis.log) => ({ left: left - acted, right: right - acted }));
}

async function scrub() {
  await pointAt(0.05);
  await page.mouse.down();
  for (const share of [0.95, 0.05, 0.5]) await pointAt(share, 20);
  await page.mouse.up();
}

/** A browser reports only tasks of over 50 ms, so 0 means that there was none. */
async function reportBlocks(what, work) {
  const start = await page.evaluate(() => performance.now());
  await work();
  const blocks = await page.evaluate(
    (start) => globalThis.log.blocks.filter(({ startTime }) => startTime >= start).map(({ duration }) => duration),
    start,
  );
  report(`longest block ${what}`, [Math.max(0, ...blocks)], 'ms', 100);
}

try {
  const tape = process.argv[2] ?? saved('tape.mp4', await standardTape());
  const fetched = new Set();
  page.on('request', (request) => request.url().startsWith(url) && fetched.add(request.url()));
  async function kilobytes() {
    const files = await Promise.all([...fetched].map(async (address) => (await fetch(address)).arrayBuffer()));
    return [files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000];
  }
  await page.addInitScript(instrument);
  await page.goto(url);
  await button('Choose a file…').waitFor();
  report('first load, gzipped', await kilobytes(), 'kB', 500);

  const start = await open(tape);
  await page.getByText('Restored', { exact: true }).waitFor();
  await settled();
  report('drop to first restored frame', [(await page.evaluate(() => globalThis.log.right)) - start], 'ms', 10_000);
  report('all that is loaded by then, gzipped', await kilobytes(), 'kB');
  await reportBlocks('in scrubbing, while the tape is read', scrub);

  await page.locator('.survey').waitFor({ state: 'hidden' });
  await page.locator('.filmstrip canvas[aria-busy=false]').waitFor();
  await settled();
  // The golden ratio spreads them evenly, with each far from the last.
  const places = Array.from({ length: SEEKS }, (_, n) => 0.02 + 0.96 * (((n + 1) * 0.618) % 1));
  const [first, again] = [[], []];
  for (const times of [first, again]) for (const place of places) times.push(await seek(place));
  report(
    'seek to the original frame',
    first.map(({ left }) => left),
    'ms',
    300,
  );
  report(
    'seek to the restored frame',
    first.map(({ right }) => right),
    'ms',
  );
  report(
    'seek to a cached frame',
    again.map(({ right }) => right),
    'ms',
    50,
  );

  for (const tool of ['Show all controls', 'Damage', 'Cut', 'Ranges']) await button(tool).click();
  await reportBlocks('in scrubbing, with every lane open', scrub);
  await pointAt(0.2);
  await page.mouse.down();
  await page.mouse.up();
  await button('Set out').click();
  await button('Export MP4').click();
  await reportBlocks('in an export', async () => {
    await button('Export').click();
    await page.getByText('Your tape is restored').waitFor();
  });
  await button('Close').click();

  await button('File').click();
  await page.getByRole('menuitem', { name: 'Close this tape' }).click();
  await open(saved('long.y4m', longTape()));
  await reportBlocks('in zooming and scrubbing 400,000 frames', async () => {
    for (let level = 0; level < 4; level++) {
      await scrub();
      for (let turn = 0; turn < 10; turn++) await page.mouse.wheel(0, -100);
    }
  });
} finally {
  await stop();
  rmSync(folder, { recursive: true });
}
