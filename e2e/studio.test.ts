import { expect } from '@playwright/test';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

const [WIDTH, HEIGHT, FIELDS, BORDER] = [192, 144, 50, 8];
const [BLACK, WHITE, GREY] = [0, 255, 100].map((level) => [level, level, level]);
/** Y 102, Cb 102 and Cr 180, by the BT.601 matrix and by the BT.709 one. Without its colour it is `GREY`. */
const [RUST, RUST_709] = [
  [183, 68, 48],
  [193, 78, 45],
];

/** The middle of the white bar that crosses the top half of the capture, 2 columns for each field. */
const barAt = (field) => 32 + 2 * field;

/** A second of interlaced PAL-rate video on `RUST`, with a black border at the left and a beep from 0.4 to 0.6 s. */
function record(name, options) {
  const half = (moving, still, row = HEIGHT / 2) => `if(lt(Y,${row}),${moving},${still})`;
  const bar = `102+133*clip((12-abs(X+0.5-32-2*N))/6,0,1)`;
  const luma = `if(lt(X,${BORDER}),16,${half(bar, 102)})`;
  const chroma = (level) => `if(lt(X,${BORDER}),128,${half(128, level)})`;
  const picture = `nullsrc=s=${WIDTH}x${HEIGHT}:r=50:d=1,format=yuv444p,geq='${luma}':'${chroma(102)}':'${chroma(180)}',interlace=lowpass=0`;
  const beep = `aevalsrc='0.5*sin(2*PI*1000*t)*between(t,0.4,0.6)':s=48000:d=1`;
  return ffmpeg(`-f lavfi -i ${picture} -f lavfi -i ${beep} -pix_fmt yuv420p ${options} ${name}`);
}

const H264 = '-crf 8 -preset veryfast -flags +ildct+ilme';
let mp4, y4m;
test.beforeAll(async () => {
  mp4 = await record('tape.mp4', H264);
  y4m = await record('tape.y4m', '-an');
});

test('a capture is dropped, scrubbed, compared, tuned and exported with its sound in step', async ({
  studio,
  page,
}) => {
  await studio.open('wedding.mp4', mp4);
  await expect(page.getByRole('region', { name: 'What Retrace found' })).toContainText('interlacing');
  const picture = page.locator('.screen');
  const { width, height } = await picture.boundingBox();
  expect(width / height).toBeCloseTo(WIDTH / HEIGHT, 1);
  await studio.expectColours([barAt(0) / WIDTH, 0.25, WHITE], [0.25, 0.75, RUST], [0.75, 0.75, RUST]);

  await studio.drag(page.locator('.filmstrip'), 0.2, 44 / (FIELDS - 1));
  await expect(studio.timecode).toHaveText('00:00:00:44');
  await studio.expectColours([barAt(0) / WIDTH, 0.25, GREY], [barAt(44) / WIDTH, 0.25, WHITE]);

  await studio.addStep('color faded', 'Saturation and hue');
  await studio.type('Saturation', '0');
  await studio.expectColours([0.48, 0.75, RUST], [0.52, 0.75, GREY]);

  // The bar is now on the original's side, at the same moment.
  await studio.drag(picture, 0.5, 0.8);
  await studio.expectColours([0.78, 0.75, RUST], [0.82, 0.75, GREY], [barAt(44) / WIDTH, 0.25, WHITE]);
  await page.getByRole('slider', { name: 'Wipe' }).press('PageDown');
  await studio.expectColours([0.68, 0.75, RUST], [0.72, 0.75, GREY]);

  const { name, bytes } = await studio.download('Export MP4');
  expect(name).toBe('wedding (restored).mp4');
  await expect(page.getByRole('dialog')).toContainText('Your tape is restored');
  await expect(page.getByRole('dialog').getByRole('note')).toHaveCount(0);

  const [video] = (await ffprobe(bytes)).streams;
  expect(video).toMatchObject({ codec_name: 'h264', r_frame_rate: '50/1', height: HEIGHT });
  const cropped = WIDTH - video.width;
  expect(cropped).toBeGreaterThanOrEqual(BORDER);
  const pictures = await decodePictures(bytes, 'yuv444p');
  const planeBytes = video.width * HEIGHT;
  expect(pictures.length).toBe(FIELDS * 3 * planeBytes);
  for (let frame = 0; frame < FIELDS; frame++) {
    const row = (plane, y) =>
      pictures.subarray((3 * frame + plane) * planeBytes + y * video.width).slice(0, video.width);
    // Rows of both fields agree on where the bar is.
    for (const y of [30, 31]) {
      const bright = [...row(0, y).keys()].filter((x) => row(0, y)[x] > 168);
      expect(Math.abs(cropped + (bright[0] + bright.at(-1) + 1) / 2 - barAt(frame))).toBeLessThanOrEqual(0.5);
    }
    expect([102, 128, 128].every((level, plane) => Math.abs(row(plane, 110)[90] - level) <= 2)).toBe(true);
  }

  const sound = await decodeSound(bytes);
  const isLoud = (sample) => Math.abs(sample) > 0.2;
  expect(Math.abs(sound.findIndex(isLoud) / 48_000 - 0.4)).toBeLessThan(0.005);
  expect(Math.abs(sound.findLastIndex(isLoud) / 48_000 - 0.6)).toBeLessThan(0.005);
});

test('a cropped picture lies where it was, and the keys step and play', async ({ studio, page }) => {
  await studio.open('tape.y4m', y4m);
  const steps = [
    { filter: 'bwdif', tff: true },
    { filter: 'scale', width: 96 },
    { filter: 'crop', left: 12, right: 24, bottom: 36 },
  ];
  await studio.useSteps(steps);
  await studio.drag(page.locator('.screen'), 0.5, 0);
  await studio.expectColours(
    [0.11, 0.6, BLACK],
    [0.14, 0.6, RUST],
    [0.74, 0.74, RUST],
    [0.76, 0.74, BLACK],
    [0.74, 0.76, BLACK],
    [barAt(0) / WIDTH, 0.25, WHITE],
  );
  await studio.expectColoursIn('.filmstrip', [0.5, 0.7, RUST]);

  await studio.timecode.click();
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'ArrowRight']) await page.keyboard.press(key);
  await expect(studio.timecode).toHaveText('00:00:00:48');
  // Half the rate, at the same moment.
  await studio.step('Deinterlace').locator('.toggle').click();
  await expect(studio.timecode).toHaveText('00:00:00:24');

  await page.keyboard.press('Home');
  await expect(studio.timecode).toHaveText('00:00:00:00');
  await studio.timecode.click();
  await page.keyboard.press('Space');
  await expect(studio.timecode).toHaveText('00:00:00:24');
  await expect(studio.button('Play')).toBeVisible();
  await studio.expectColours([barAt(48) / WIDTH, 0.25, WHITE]);
});

test('the viewer honours the matrix and the pixel aspect, and outlives its device', async ({ studio, page }) => {
  await studio.button('Try a sample').waitFor();
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    globalThis.devices = new Set();
    GPUDevice.prototype.createCommandEncoder = function () {
      globalThis.devices.add(this);
      return createCommandEncoder.call(this);
    };
  });
  await studio.open('wide.mp4', await record('wide.mp4', `${H264} -colorspace bt709 -aspect 16:9`));
  const { width, height } = await page.locator('.screen').boundingBox();
  expect(width / height).toBeCloseTo(16 / 9, 1);
  await studio.expectColours([0.25, 0.75, RUST_709], [0.75, 0.75, RUST_709]);

  await worker.evaluate(() => globalThis.devices.forEach((device) => device.destroy()));
  await page.keyboard.press('End');
  await studio.expectColours([barAt(48.5) / WIDTH, 0.25, WHITE], [0.25, 0.75, RUST_709], [0.75, 0.75, RUST_709]);
  expect(await worker.evaluate(() => globalThis.devices.size)).toBeGreaterThan(1);
});

test('a bad step or a bad file loses nothing', async ({ studio, page }) => {
  const name = '<img src=x onerror=alert(1)>.y4m';
  await studio.open(name, y4m);
  await studio.useSteps([{ filter: 'hue_saturation', saturation: 0 }, { filter: 'crop' }]);
  await studio.step('Crop').getByRole('heading').click();
  await studio.type('Left', '500');
  await expect(studio.step('Crop').getByRole('alert')).toContainText('leaves nothing');
  await expect(studio.button('Export MP4')).toBeDisabled();
  await studio.button('Move earlier').click();
  await expect(studio.step('Crop').getByRole('alert')).toBeVisible();
  await studio.step('Crop').locator('.toggle').click();
  await expect(page.getByRole('alert')).toHaveCount(0);

  for (const [file, content] of [
    ['notes.mp4', 'not a video at all'],
    ['broken.json', '{ "version": 1,'],
  ]) {
    await studio.drop(file, content);
    await expect(page.getByRole('alert')).toContainText(`${file}: `);
  }
  await studio.button('Dismiss').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await studio.expectColours([0.25, 0.75, RUST], [0.75, 0.75, GREY]);
  expect(JSON.parse((await studio.download('Save recipe')).bytes).steps).toEqual([
    { filter: 'crop', left: 500, enabled: false },
    { filter: 'hue_saturation', saturation: 0 },
  ]);

  await studio.button('Remove step').click();
  await expect(page.getByRole('article')).toHaveCount(1);
  await studio.open('another.y4m', y4m);
  await studio.expectColours([0.25, 0.75, RUST], [0.75, 0.75, RUST]);
});

test('each kind of control writes its parameter', async ({ studio, page }) => {
  const choose = async (group, option) => {
    await group.locator('[aria-haspopup]').click();
    await page.getByRole('option', { name: option }).click();
  };
  const parameter = (name) => page.getByRole('group', { name, exact: true }).first();
  await studio.open('tape.y4m', y4m);
  await studio.useSteps([{ filter: 'remove_grain', mode: 1 }, { filter: 'clense' }]);

  await page.getByRole('article').first().getByRole('heading').click();
  await studio.button('Set brightness and colour apart').click();
  await page.getByRole('slider', { name: 'Mode, Colour U' }).press('ArrowRight');
  await parameter('Planes').getByRole('button', { name: 'Colour V' }).click();

  await page.getByRole('article').last().getByRole('heading').click();
  await choose(parameter('Mode'), 'both');
  await parameter('Next clip').getByRole('button', { name: 'Set a value' }).click();
  await choose(parameter('Next clip'), 'Step 1');

  await studio.addStep('shift', 'Shift');
  await studio.type('Shift, Left', '1.25');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(studio.timecode).toHaveText('00:00:00:00');
  expect(JSON.parse((await studio.download('Save recipe')).bytes).steps).toEqual([
    { filter: 'remove_grain', id: 'remove_grain_1', mode: [1, 2, 1], planes: [0, 1] },
    { filter: 'clense', mode: 'both', next_clip: 'remove_grain_1' },
    { filter: 'shift', shift: [0, 1.25] },
  ]);
});

test('an export goes to the file that is picked, or leaves none when cancelled', async ({ studio, page }) => {
  // A file in the private file system stands in for the user's choice, behind a disk that can be held up.
  await page.evaluate(async () => {
    globalThis.folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('picked', { create: true });
    globalThis.showSaveFilePicker = ({ suggestedName }) =>
      globalThis.folder.getFileHandle(suggestedName, { create: true });
    globalThis.disk = Promise.withResolvers();
    const { write } = FileSystemWritableFileStream.prototype;
    FileSystemWritableFileStream.prototype.write = async function (chunk) {
      await globalThis.disk.promise;
      return write.call(this, chunk);
    };
  });
  const saved = () =>
    page.evaluate(async () => {
      const files = await Array.fromAsync(globalThis.folder.values(), (handle) => handle.getFile());
      return Promise.all(files.map(async (file) => [file.name, [...new Uint8Array(await file.arrayBuffer())]]));
    });
  await studio.open('silent.y4m', y4m);

  await studio.press('Export MP4');
  await studio.button('Cancel').click();
  await page.evaluate(() => globalThis.disk.resolve());
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await saved()).toEqual([]);

  await studio.press('Export MP4');
  await expect(page.getByRole('dialog').getByRole('note')).toContainText('no sound');
  const [[name, bytes]] = await saved();
  expect(name).toBe('silent (restored).mp4');
  expect((await ffprobe(Uint8Array.from(bytes))).streams).toMatchObject([{ codec_name: 'h264', nb_frames: '50' }]);
});

test('film gets its steps when the whole tape has been read, which is kept for the next visit', async ({
  studio,
  page,
}) => {
  const scenes = ['testsrc2', 'smptebars'].map((name) => `-f lavfi -i ${name}=s=${WIDTH}x${HEIGHT}:r=24000/1001:d=1`);
  const graph = 'concat,scroll=h=0.02,format=yuv422p,telecine';
  await studio.open('film.y4m', await ffmpeg(`${scenes.join(' ')} -filter_complex ${graph} film.y4m`));
  await expect(studio.step('Recover film frames')).toContainText('This is film.');
  await expect(page.getByRole('img', { name: '2 scenes' })).toBeVisible();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(studio.button('Go back to the steps that Retrace chose')).toBeHidden();
  expect(await page.evaluate(() => caches.keys())).toContainEqual(expect.stringMatching(/^retrace-survey-/));
});

test('the sample opens, and has the faults of a tape', async ({ studio, page }) => {
  await studio.button('Try a sample').click();
  await expect(studio.button('Export MP4')).toBeEnabled();
  const { steps } = JSON.parse((await studio.download('Save recipe')).bytes);
  expect(steps.map(({ filter }) => filter)).toEqual(expect.arrayContaining(['crop', 'shift']));
  await expect(page.getByRole('region', { name: 'What Retrace found' })).toContainText('interlacing');
  for (const [red, , blue] of await studio.colours([0.3, 0.03], [0.7, 0.03])) expect(blue).toBeGreaterThan(red + 40);
});

for (const [title, remedy, takeAway] of [
  ['This browser has no WebGPU', 'Chrome or Edge', () => delete Navigator.prototype.gpu],
  ['This address is not secure', 'https://', () => Object.defineProperty(window, 'isSecureContext', { value: false })],
]) {
  test(`${title}: the page says what to do`, async ({ page }) => {
    await page.addInitScript(takeAway);
    await page.goto('./');
    await expect(page.getByRole('heading')).toHaveText(title);
    await expect(page.getByRole('list')).toContainText(remedy);
  });
}

test('a browser with no adapter is told how to get one', async ({ playwright, launchOptions, baseURL }) => {
  const browser = await playwright.chromium.launch({ ...launchOptions, args: ['--disable-gpu'] });
  const page = await browser.newPage({ baseURL });
  await page.goto('./');
  await expect(page.getByRole('list')).toContainText('graphics acceleration');
  await browser.close();
});
