import { expect, test } from 'vitest';
import { edited, waves } from '../testing/survey.ts';
import { makeTape } from '../testing/tape.ts';
import { findBlanks } from './blanks.ts';
import { blankMeasure } from './survey/blank.ts';
import { Survey } from './survey/survey.ts';

const tapeOf = (scene, luma = 2) => makeTape({ width: 64, height: 48, length: 20, scene, noise: { luma, chroma: 2 } });
const grain = (x, y) => Math.abs(Math.sin(12.9898 * Math.floor(x) + 78.233 * Math.floor(y)) * 43758.5453) % 1;

const picture = tapeOf(waves(1));
const isLettering = (x, y) => x > 10 && x < 26 && y > 8 && y < 14;
const blue = tapeOf((plane, x, y) => (isLettering(x, y) ? [235, 128, 128] : [41, 240, 110])[plane]);
const snow = tapeOf((plane) => (plane === 0 ? 110 : 128), 40);

async function blanksOf(...parts) {
  const tape = edited(...parts);
  return findBlanks((await new Survey(tape, { blank: blankMeasure }).run()).blank, tape.format.rate);
}

test('blue screen and snow are found to the frame, and join across a moment of rolling', async () => {
  expect(await blanksOf([blue, 16], [picture, 10], [snow, 12], [picture, 2], [blue, 8], [picture, 6])).toEqual([
    { first: 0, last: 15, kinds: ['blue'] },
    { first: 26, last: 47, kinds: ['blue', 'snow'] },
  ]);
});

test.each([
  ['a moment of snow', snow, 6],
  ['a clear sky', tapeOf((plane, x, y) => [120 + y / 4, 170, 100][plane]), 20],
  ['deep water', tapeOf((plane, x, y) => [40 + y, 185, 105][plane]), 20],
  ['a dark and noisy room', tapeOf((plane) => (plane === 0 ? 30 : 128), 7), 20],
  ['gravel', tapeOf((plane, x, y) => (plane === 0 ? 60 + 100 * grain(x, y) : 128)), 20],
  ['a picture in heavy noise', tapeOf(waves(2), 25), 20],
])('%s is kept', async (_, tape, length) => {
  expect(await blanksOf([picture, 4], [tape, length], [picture, 4])).toEqual([]);
});
