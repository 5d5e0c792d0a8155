import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { decodePictures, ffmpeg } from '../src/testing/ffmpeg.ts';
import { StudioPage, test } from './studio-page.ts';

const [RUST, GREY] = [
  [183, 68, 48],
  [100, 100, 100],
];
const COLOURLESS = [{ filter: 'hue_saturation', saturation: 0 }];

let rust, blue;
test.beforeAll(async () => {
  const record = (colour) => ffmpeg(`-f lavfi -i color=${colour}:s=64x48:r=25:d=0.24 -pix_fmt yuv420p a.y4m`);
  [rust, blue] = [await record('0xb74430'), await record('0x3044b7')];
});

const shows = (studio, colour) => studio.expectColours([0.75, 0.5, colour]);

async function saveProject(studio) {
  const [download] = await Promise.all([studio.page.waitForEvent('download'), studio.choose('File', 'Save project')]);
  return JSON.parse(await readFile(await download.path()));
}

/** The projects in the browser's storage. */
const stored = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open('retrace-projects'));
    const records = await result(database.transaction('projects').objectStore('projects').getAll());
    return records.map(({ project }) => project);
  });

test('the work comes back after a reload, in a second tab and from a file, but only with its own tape', async ({
  studio,
  page,
  context,
}) => {
  await studio.open('tape.y4m', rust);
  await studio.useSteps(COLOURLESS);
  await studio.timecode.click();
  for (const key of ['ArrowRight', 'i', 'ArrowRight', 'ArrowRight', 'o']) await page.keyboard.press(key);
  const project = await saveProject(studio);
  expect(project).toMatchObject({ recipe: { steps: COLOURLESS }, frame: 3, markers: { in_point: 1, out_point: 3 } });
  // The survey may end in the meantime, and refine the preset.
  const withPreset = (other) => ({ ...other, preset: project.preset });
  await expect.poll(async () => (await stored(page)).map(withPreset)).toEqual([project]);

  await page.reload();
  await page.getByText('Pick up where you left off').waitFor();
  await studio.drop('tape.y4m', blue);
  await expect(page.getByRole('alert')).toContainText('is not the capture that this project was made from');
  await studio.open('tape.y4m', rust);
  await shows(studio, GREY);
  expect(withPreset(await saveProject(studio))).toEqual(project);

  const other = new StudioPage(await context.newPage());
  await other.page.goto('./');
  await other.open('tape.y4m', rust);
  await other.page.getByText('this tab works on a copy').waitFor();
  await other.useSteps([{ filter: 'crop', left: 2 }]);
  const filters = async () => (await stored(page)).map(({ recipe }) => recipe.steps[0].filter).sort();
  await expect.poll(filters).toEqual(['crop', 'hue_saturation']);

  // A project's tape may have been renamed, and its file saved by an editor that marks it.
  await other.open('blue.y4m', blue);
  const clips = [0, 2].map((first) => ({ first, name: `Noël ${first}` }));
  const markers = { ...project.markers, clips };
  await other.drop('tape.retrace.json', Buffer.from(`\ufeff${JSON.stringify({ ...project, markers })}`, 'utf16le'));
  await other.page.getByRole('dialog').waitFor();
  await other.open('renamed.y4m', rust);
  await shows(other, GREY);
  expect((await saveProject(other)).markers).toEqual(markers);
});

test('a kept handle spares the user the question, and a full store is told', async ({
  playwright,
  launchOptions,
  baseURL,
  viewport,
}) => {
  // A file in the private file system stands in for the user's, and only a lasting profile keeps its handle.
  const options = { ...launchOptions, baseURL, viewport, serviceWorkers: 'block' };
  const context = await playwright.chromium.launchPersistentContext(test.info().outputPath('profile'), options);
  const [page] = context.pages();
  const studio = new StudioPage(page);
  await page.goto('./');
  await page.evaluate(
    async (bytes) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('tape.y4m', { create: true });
      await new Blob([Uint8Array.from(bytes)]).stream().pipeTo(await handle.createWritable());
      globalThis.showOpenFilePicker = async () => [handle];
    },
    [...rust],
  );
  await studio.button('Choose a file').click();
  await studio.button('Show all controls').click();
  await studio.useSteps(COLOURLESS);
  await expect.poll(() => stored(page)).toMatchObject([{ recipe: { steps: COLOURLESS } }]);

  await page.reload();
  await shows(studio, GREY);

  await page.evaluate(() => {
    globalThis.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  });
  await studio.step('Saturation and hue').locator('.toggle').click();
  await expect(page.getByRole('alert')).toContainText('not being saved, because the browser’s storage is full');
  const { recipe } = JSON.parse((await studio.download('Save project')).bytes);
  expect(recipe.steps).toEqual([{ ...COLOURLESS[0], enabled: false }]);
  await page.evaluate(() => (IDBObjectStore.prototype.put = globalThis.put));
  await studio.useSteps([{ filter: 'crop' }]);
  await expect(page.getByRole('alert')).toBeHidden();
  await expect.poll(() => stored(page)).toMatchObject([{ recipe: { steps: [{ filter: 'crop' }] } }]);

  // A crash gives the page no warning. Its next visit is in a new tab.
  void (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');
  const next = new StudioPage(await context.newPage());
  await next.page.goto('./');
  await next.button(/^tape.y4m/).click();
  await expect(next.page.locator('article code')).toHaveText(['crop']);
  await shows(next, RUST);
  await context.close();
});

test('exports of several tapes wait their turn, and each has the steps that it was given', async ({ studio, page }) => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await page.evaluate(() => {
    globalThis.showSaveFilePicker = undefined;
    globalThis.disk = Promise.withResolvers();
    const { write } = FileSystemWritableFileStream.prototype;
    FileSystemWritableFileStream.prototype.write = async function (chunk) {
      await globalThis.disk.promise;
      return write.call(this, chunk);
    };
  });
  const queue = async () => {
    await studio.press('Export MP4');
    await studio.button('Keep working').click();
  };
  await studio.open('first.y4m', rust);
  await queue();
  await studio.open('second.y4m', blue);
  await queue();
  await studio.useSteps(COLOURLESS);
  await queue();
  await studio.button('Undo').click();
  await studio.button('Cancel second').first().click();
  await studio.choose('File', 'Close this tape');
  const rows = page.getByRole('list', { name: 'Exports', exact: true }).getByRole('listitem');
  await expect(rows).toHaveText([/^first/, /^second.*Waiting/]);

  await page.evaluate(() => globalThis.disk.resolve());
  await expect(rows).toHaveText([/In your downloads/, /In your downloads/]);
  await expect.poll(() => downloads.length).toBe(2);
  const made = downloads.map(async (download) => {
    const pictures = await decodePictures(await readFile(await download.path()));
    return [download.suggestedFilename(), pictures.length / (64 * 72), Math.round(pictures.at(-1) / 16) * 16];
  });
  expect(await Promise.all(made)).toEqual([
    ['first (restored).mp4', 6, 176],
    ['second (restored).mp4', 6, 128],
  ]);
});
