import { readFile, writeFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../src/testing/ffmpeg.ts';
import { test } from './studio-page.ts';

test.use({ viewport: { width: 900, height: 640 } });

/** How the screen shows a luma code. */
const luma = (code) => new Array(3).fill(Math.round(((code - 16) * 255) / 219));
const from = (first, end) => Array.from({ length: end - first }, (_, n) => first + n);
const [RUST, GREY] = [[183, 68, 48], luma(102)];
const [PANEL, CACHED, RANGE, WAVE] = [
  [28, 28, 28],
  [111, 191, 139],
  [187, 133, 52],
  [136, 136, 136],
];

async function clickAt(lane, share) {
  const { width, height } = await lane.boundingBox();
  await lane.click({ position: { x: share * width, y: height / 2 } });
}

/** A scene, blue screen from frame 20 and another scene from 40, with a beep from 50 to 55. The foot counts in binary. */
function record() {
  const plane = (foot, first, blue, second) =>
    `if(gte(Y,H*11/12),${foot},if(lt(N,20),${first},if(lt(N,40),${blue},${second})))`;
  const planes = [
    plane('100+40*mod(floor(N/pow(2,floor(X/8))),2)', 102, 41, 190),
    plane(128, 102, 240, 100),
    plane(128, 180, 110, 110),
  ];
  const picture = `nullsrc=s=64x48:r=25:d=3.2,format=yuv420p,geq='${planes.join("':'")}'`;
  const beep = `aevalsrc='0.8*sin(2*PI*1000*t)*between(t,2,2.2)':s=48000:d=3.2`;
  return ffmpeg(`-f lavfi -i ${picture} -f lavfi -i ${beep} -crf 1 -preset veryfast -c:a pcm_s16le tape.mov`);
}

/** Which of the capture's frames a file holds. */
async function framesIn(file) {
  const pictures = await decodePictures(file);
  const bitOf = (n, bit) => Number(pictures[n * 64 * 72 + 46 * 64 + 8 * bit + 4] > 120) << bit;
  return from(0, pictures.length / (64 * 72)).map((n) => from(0, 8).reduce((sum, bit) => sum + bitOf(n, bit), 0));
}

const beepIn = async (file) => (await decodeSound(file)).findIndex((sample) => Math.abs(sample) > 0.3) / 48_000;

test('a step gets a range, blue screen is cut out, and named clips become chapters or files', async ({
  studio,
  page,
}) => {
  await page.evaluate(() => (globalThis.showSaveFilePicker = undefined));
  await studio.open('tape.mov', await record());
  await studio.useSteps([{ filter: 'hue_saturation', saturation: 0 }]);
  const strip = page.locator('.filmstrip canvas');
  await studio.button(/^Cut$/).click();
  await studio.button(/^Ranges$/).click();

  await test.step('the lanes show the pictures, the sound and the cached frames', async () => {
    await studio.expectColoursIn('.filmstrip canvas', [0.1, 0.4, RUST], [0.37, 0.4, [0, 0, 255]]);
    await studio.expectColoursIn(
      '.sound canvas',
      [48 / 80, 0.25, PANEL],
      [52 / 80, 0.25, WAVE],
      [57 / 80, 0.25, PANEL],
    );
    await clickAt(strip, 70.5 / 80);
    await studio.expectColours(...from(0, 8).map((bit) => [(bit + 0.5) / 8, 0.97, luma(70 & (1 << bit) ? 140 : 100)]));
    await studio.expectColoursIn('.ruler canvas', [70.7 / 80, 0.93, CACHED], [68.5 / 80, 0.93, [22, 22, 22]]);
  });

  await test.step('a range is drawn, and its end is dragged', async () => {
    const lane = page.locator('.lane.step canvas');
    await studio.drag(lane, 4.5 / 80, 14.5 / 80);
    await expect(lane).toHaveAccessibleName(/00:00:00:04 to 00:00:00:14/);
    await studio.drag(lane, 15 / 80, 10 / 80);
    await studio.expectColoursIn('.lane.step canvas', [9.5 / 80, 0.5, RANGE], [10.5 / 80, 0.5, PANEL]);
    await clickAt(strip, 9.5 / 80);
    await studio.expectColours([0.75, 0.5, GREY]);
    await page.keyboard.press('ArrowRight');
    await studio.expectColours([0.75, 0.5, RUST]);
  });

  await test.step('chapters', async () => {
    await expect(page.getByRole('group', { name: 'Blank tape' })).toContainText('0.8 seconds of blue screen');
    await page.keyboard.press('.');
    await page.keyboard.press('.');
    await expect(studio.timecode).toHaveText('00:00:01:15');
    await studio.button('Cut it out').click();
    await expect(page.locator('.timecode')).toHaveText('00:00:00:20 / 00:00:02:10');
    await studio.choose('Split into clips', 'At every scene cut');
    await studio.type('Name of clip 2', 'Noël 1/2');
    await page.keyboard.press(',');
    await studio.type('Name of clip 1', 'Beach');
    const { bytes } = await studio.download('Export MP4');
    expect(await framesIn(bytes)).toEqual([...from(0, 20), ...from(40, 80)]);
    expect(await beepIn(bytes)).toBeCloseTo(30 / 25, 2);
    expect((await ffprobe(bytes, '-show_chapters')).chapters).toMatchObject([
      { start_time: '0.000000', tags: { title: 'Beach' } },
      { start_time: '0.800000', tags: { title: 'Noël 1/2' } },
    ]);
    await studio.button('Close').click();
  });

  await test.step('a file for each clip, from in to out', async () => {
    await clickAt(strip, 15.5 / 60);
    await studio.button('Set in').click();
    await clickAt(strip, 39.5 / 60);
    await page.keyboard.press('o');
    // Space plays, and does not press again the button that was clicked last.
    await studio.button('Next frame').click();
    await page.keyboard.press('Space');
    await studio.button('Pause').click();
    await studio.choose('Clips become chapters', 'A file for each clip');
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    await studio.press('Export MP4');
    await expect.poll(() => downloads.length).toBe(2);
    expect(downloads.map((file) => file.suggestedFilename())).toEqual(['tape - 1 Beach.mp4', 'tape - 2 Noël 1_2.mp4']);
    const [beach, party] = await Promise.all(downloads.map(async (file) => readFile(await file.path())));
    expect([await framesIn(beach), await framesIn(party)]).toEqual([from(15, 20), from(40, 60)]);
    expect(await beepIn(party)).toBeCloseTo(10 / 25, 2);
  });
});

test('400,000 frames zoom down to single ones', async ({ studio, page }) => {
  const [LENGTH, SIDE] = [400_000, 8];
  const codeOf = (frame) => 30 + 20 * (frame % 10);
  const ten = from(0, 10).flatMap((n) => [Buffer.from('FRAME\n'), Buffer.alloc(SIDE * SIDE, codeOf(n))]);
  const header = Buffer.from(`YUV4MPEG2 W${SIDE} H${SIDE} F60000:1001 Ip A1:1 Cmono XCOLORRANGE=LIMITED\n`);
  const path = test.info().outputPath('long.y4m');
  await writeFile(path, Buffer.concat([header, ...new Array(LENGTH / 10).fill(Buffer.concat(ten))]));
  await page.evaluate(() => (globalThis.showOpenFilePicker = undefined));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.button('Choose a file').click()]);
  await chooser.setFiles(path);
  await studio.button('Stop').click();
  await studio.useSteps([]);
  await expect(page.locator('.timecode')).toHaveText('00:00:00;00 / 01:51:13;20');

  // The last frame of a minute, after which drop-frame timecode skips four numbers.
  await page.getByRole('slider', { name: 'Frame' }).fill('392007');
  await expect(studio.timecode).toHaveText('01:48:59;59');
  for (let doubling = 0; doubling < 16; doubling++) await page.keyboard.press('+');
  const strip = page.locator('.filmstrip canvas');
  const [lane, playhead] = [await strip.boundingBox(), await page.locator('.playhead').boundingBox()];
  expect(playhead.width / lane.width).toBeCloseTo(1 / 10, 2);
  const shareOf = (frame) => (playhead.x - lane.x) / lane.width + (frame - 392_007 + 0.5) / 10;
  const near = [392_005, 392_006, 392_007];
  await studio.expectColoursIn('.filmstrip canvas', ...near.map((frame) => [shareOf(frame), 0.4, luma(codeOf(frame))]));

  await clickAt(strip, shareOf(392_005));
  await studio.expectColours([0.5, 0.5, luma(codeOf(392_005))]);
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
  await expect(studio.timecode).toHaveText('01:49:00;04');
  await studio.expectColours([0.5, 0.5, luma(codeOf(392_008))]);
  await studio.button('Show the whole tape').click();
  await clickAt(strip, 0.5);
  await expect(studio.timecode).toHaveText(/^00:55:[2-4]/);
});
