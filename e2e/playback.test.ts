import { expect } from '@playwright/test';
import { ffmpeg } from '../src/testing/ffmpeg.ts';
import { watchKernel } from './slow-gpu.ts';
import { test } from './studio-page.ts';

const [RATE, FRAMES] = [25, 100];

/** Both tell the source's frame: the picture by its brightness, and the sound by its level. */
function record() {
  const picture = `nullsrc=s=64x48:r=${RATE}:d=${FRAMES / RATE},format=yuv420p,geq='20+2*N':128:128`;
  const sound = `aevalsrc='0.1+t*${RATE}/200':s=48000:d=${FRAMES / RATE}`;
  return ffmpeg(`-f lavfi -i ${picture} -f lavfi -i ${sound} -crf 1 -preset veryfast -c:a pcm_s16le tape.mov`);
}

/** Notes, in frames of the source, each piece of sound that is queued, and each picture with the sound that it met. */
function listen() {
  const log = (globalThis.log = { pieces: [], pictures: [] });
  const frameOf = (level) => 200 * (level - 0.1);
  let speakers;
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target) {
    if (target instanceof AudioDestinationNode) connect.call(this, (speakers = new AnalyserNode(this.context)));
    return connect.call(this, target);
  };
  globalThis.level = () => {
    const samples = new Float32Array(speakers?.fftSize ?? 1);
    speakers?.getFloatTimeDomainData(samples);
    return samples.at(-1);
  };
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (when, offset) {
    const { duration, length } = this.buffer;
    const middle = frameOf(this.buffer.getChannelData(0)[length >> 1]);
    log.pieces.push({ start: when - offset, duration, middle });
    start.call(this, when, offset);
  };
  const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const { transferFromImageBitmap } = ImageBitmapRenderingContext.prototype;
  ImageBitmapRenderingContext.prototype.transferFromImageBitmap = function (image) {
    if (this.canvas.closest('.pane.right')) {
      pen.drawImage(image, 0, 0, 1, 1);
      const shown = Math.round(((pen.getImageData(0, 0, 1, 1).data[0] * 219) / 255 - 4) / 2);
      log.pictures.push({ shown, heard: frameOf(globalThis.level()) });
    }
    transferFromImageBitmap.call(this, image);
  };
}

// It needs every frame of a loop in real time, so `npm test` runs it when no other test takes the cores.
test('sound follows the cuts and leads the picture, a loop plays from the cache, and the keys shuttle @alone', async ({
  studio,
  page,
}) => {
  await page.evaluate(listen);
  await studio.open('tape.mov', await record());
  const gpu = await watchKernel(page, 'remove_grain');
  await studio.useSteps([
    { filter: 'remove_grain', mode: 1 },
    { filter: 'cut_out', frames: [[20, 59]] },
  ]);
  const sourceOf = (frame) => (frame < 20 ? frame : frame + 40);
  const logged = () => page.evaluate(() => globalThis.log);
  const forget = () => page.evaluate(() => void Object.assign(globalThis.log, { pieces: [], pictures: [] }));
  const shown = async () => (await logged()).pictures.map(({ shown }) => shown);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await studio.colours([0.5, 0.5]);
  await studio.timecode.click();

  await test.step('a slow GPU skips frames, and the sound goes on unbroken', async () => {
    await gpu.delay(150);
    await forget();
    await press('Space');
    await expect(studio.timecode).toHaveText('00:00:02:09');
    await expect(studio.button('Play').first()).toBeVisible();
    const { pieces, pictures } = await logged();
    let end = 0;
    for (const { start, duration, middle } of pieces) {
      expect(start - pieces[0].start).toBeCloseTo(end, 5);
      expect(middle).toBeCloseTo(sourceOf((end + duration / 2) * RATE), 1);
      end += duration;
    }
    expect(end).toBeGreaterThan(1);
    expect(end).toBeLessThan(60.01 / RATE);
    expect(pictures.length).toBeLessThan(30);
    // However late a busy machine is with a picture, none comes before its sound.
    for (const { shown, heard } of pictures) if (heard > 0) expect(shown).toBeLessThan(heard + 0.5);
  });

  await test.step('a loop fills the cache, and then needs no GPU', async () => {
    await press('Home', ...new Array(18).fill('ArrowRight'), 'i', ...new Array(4).fill('ArrowRight'), 'o', 'l');
    const loop = [18, 19, 60, 61, 62];
    const hasLooped = async () => {
      await forget();
      await expect.poll(async () => [...new Set(await shown())].sort()).toEqual(expect.arrayContaining(loop));
    };
    await hasLooped();
    await gpu.delay(Infinity);
    await hasLooped();
    await expect.poll(async () => (await shown()).join()).toContain(loop.join());
    expect(loop).toEqual(expect.arrayContaining(await shown()));
    const isInStep = ({ shown, heard }) => heard >= shown && heard < shown + 4;
    await expect.poll(async () => (await logged()).pictures.some(isInStep)).toBe(true);
    await press('m');
    await expect.poll(() => page.evaluate(() => globalThis.level())).toBe(0);
  });

  await test.step('J plays backwards, and the rate is shown when frames are skipped', async () => {
    await press('j');
    await forget();
    await expect.poll(async () => (await shown()).join()).toContain('61,60,19');
    await press('j', 'j', 'j');
    await expect(page.locator('.rate')).toHaveText(/^8× backwards · Showing [\d.]+ of 200 frames a second$/);
    await gpu.delay(0);
    await press('k', 'x', 'Home');
    await page.keyboard.down('k');
    await press('l', 'l');
    await page.keyboard.up('k');
    await expect(studio.timecode).toHaveText('00:00:00:02');
  });

  await test.step('? lists the keys, and typing is left alone', async () => {
    await press('?');
    await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Play or pause');
    await press('Escape');
    await studio.button('Add a step').click();
    await page.getByRole('searchbox').pressSequentially('l j?');
    await expect(page.getByRole('searchbox')).toHaveValue('l j?');
    await expect(studio.timecode).toHaveText('00:00:00:02');
  });
});
