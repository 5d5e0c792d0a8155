import { expect } from '@playwright/test';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

/** 35 seconds at 2 frames a second. Each frame's level counts it, and the sound is on the left. */
let tape;

test.beforeAll(async () => {
  tape = await ffmpeg(
    `-f lavfi -i color=s=64x48:r=2:d=35,format=yuv420p,geq=lum=40+2*N:cb=128:cr=128 -f lavfi -i sine=d=35:r=8000
     -af pan=stereo|c0=c0 -c:v libx264 -qp 1 -c:a pcm_s16le a.mov`,
  );
});

test.beforeEach(async ({ studio, page }) => {
  await page.addInitScript(() => (globalThis.showSaveFilePicker = undefined));
  await page.reload();
  await studio.open('party.mov', tape);
  await studio.useSteps([{ filter: 'remove_grain', mode: 4 }]);
});

const stored = (page) =>
  page.evaluate(async () => {
    const shelf = await (await navigator.storage.getDirectory()).getDirectoryHandle('unfinished');
    return Array.fromAsync(shelf.keys());
  });

/** Lets two segments be stored. */
const fillDisk = (page) =>
  page.evaluate(() => {
    const { write } = FileSystemWritableFileStream.prototype;
    let segments = 0;
    FileSystemWritableFileStream.prototype.write = async function (chunk) {
      if (chunk instanceof Uint8Array && ++segments > 2) throw new DOMException('No room.', 'QuotaExceededError');
      return write.call(this, chunk);
    };
  });

test('a full disk keeps the export, and a later visit resumes it', async ({ studio, page }) => {
  await fillDisk(page);
  await studio.press('Export MP4');
  await studio.button('Put it on both sides').click();
  await expect(page.getByRole('dialog')).toContainText(/not enough room.*What was done is kept/);

  await page.reload();
  const unfinished = page.getByRole('list', { name: 'Unfinished exports' });
  await expect(unfinished).toContainText('party.mov');
  await studio.open('party.mov', tape);
  await page.evaluate(() => {
    const { getFileHandle } = FileSystemDirectoryHandle.prototype;
    globalThis.saved = [];
    FileSystemDirectoryHandle.prototype.getFileHandle = function (name, options) {
      if (options?.create && name.endsWith('.segment')) globalThis.saved.push(Number(name.split('-')[1]));
      return getFileHandle.call(this, name, options);
    };
    globalThis.wakes = [];
    navigator.wakeLock.request = async () => {
      globalThis.wakes.push('held');
      return { release: async () => globalThis.wakes.push('released') };
    };
  });
  const { bytes } = await studio.download('Resume');
  await expect(page.getByRole('dialog')).toContainText('Your tape is restored');
  expect(await page.evaluate(() => [globalThis.saved, globalThis.wakes])).toEqual([[40], ['held', 'released']]);
  expect(await stored(page)).toEqual([]);

  const levels = (await decodePictures(bytes)).filter((_, at) => at % (64 * 72) === 1500);
  expect([...levels].map((level, n) => Math.abs(level - 40 - 2 * n) <= 1)).toEqual(Array(70).fill(true));
  const right = (await decodeSound(bytes)).filter((_, at) => at % 2 === 1);
  expect(right.some((sample) => sample > 0.1)).toBe(true);
});

test('a lack of room is told first, and an unfinished export can be discarded', async ({ studio, page }) => {
  await fillDisk(page);
  await page.evaluate(() => (navigator.storage.estimate = async () => ({ quota: 1e6, usage: 0 })));
  await studio.press('Export MP4');
  await studio.button('Leave it').click();
  await studio.button('Export anyway').click();
  await studio.button('Close').click();
  expect(await stored(page)).toHaveLength(1);
  await studio.button('Discard').click();
  await expect(studio.button('Discard')).toBeHidden();
  expect(await stored(page)).toEqual([]);
});

test('the options make a lossless before and after video, and a still', async ({ studio, page }) => {
  await studio.button('Export options').click();
  for (const [field, option] of [
    ['File', 'Lossless'],
    ['Track', 'No sound'],
  ]) {
    await page.getByRole('dialog').getByRole('button', { name: field }).click();
    await page.getByRole('option', { name: option }).click();
  }
  await page.getByRole('dialog').locator('.toggle').click();
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('128×48');
  const { name, bytes } = await studio.download(/^Export$/);
  expect(name).toBe('party (restored).mkv');
  expect((await ffprobe(bytes)).streams).toMatchObject([{ codec_name: 'ffv1', pix_fmt: 'yuv420p10le', width: 128 }]);

  await studio.button('Close').click();
  const still = await studio.download('Save this frame');
  expect(still.name).toBe('party (frame 0).png');
  expect((await ffprobe(still.bytes)).streams).toMatchObject([{ codec_name: 'png', width: 128, height: 48 }]);
});
