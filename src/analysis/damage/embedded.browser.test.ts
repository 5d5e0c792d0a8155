import { describe, expect, test } from 'vitest';
import { makeTape, splice, VHS } from '../../testing/tape.ts';
import { Survey } from '../survey/survey.ts';
import { embeddedScorer } from './embedded.ts';
import { damageMeasure, Scores } from './scorer.ts';

const SIZE = { width: 360, height: 240 };
const BORDERS = { borders: { left: 6, top: 0, right: 8, bottom: 0 }, headSwitch: 6 };

async function scoresOf(footage, scorer = embeddedScorer) {
  const { damage } = await new Survey(footage, { damage: damageMeasure(scorer) }).run();
  return new Scores(scorer, damage, [0]);
}

async function verdicts(footage, scorer) {
  const { values, threshold } = await scoresOf(footage, scorer);
  return values.map((score) => (score >= threshold ? 'x' : '.')).join('');
}

/** A worn tape of six frames, whose middle two have the options as well. */
function withMiddle(options, common) {
  const [usual, middle] = [{}, options].map((own) => makeTape({ ...SIZE, ...VHS, ...common, ...own }));
  return splice(6, (n) => [n === 2 || n === 3 ? middle : usual, n]);
}

test.each([
  ['a perfect picture', {}],
  ['steady wear', { ...VHS, ...BORDERS }],
  ['combing', { ...VHS, scan: 'tff', speed: 20 }],
  ['gray', { ...VHS, layout: 'gray' }],
  ['a blank picture', { scene: (plane) => (plane ? 128 : 16) }],
  ['one sample', { width: 1, height: 1, layout: 'gray' }],
])('does not take %s for damage', async (_, options) => {
  expect(await verdicts(makeTape({ ...SIZE, length: 3, ...options }))).toBe('...');
});

test.each([
  ['torn lines', { jitter: 5 }, {}],
  ['a storm of dropouts', { dropouts: 0.3 }, {}],
  ['the same in gray fields', { dropouts: 0.3 }, { layout: 'gray', scan: 'bff' }],
])('finds %s', async (_, options, common) => {
  expect(await verdicts(withMiddle(options, common))).toBe('..xx..');
});

const backdrop = (plane, x, y, time) =>
  plane > 0 ? 128 + 20 * Math.sin(x / 40 + plane) : 110 + 35 * Math.sin((x + 2 * time) / 9) * Math.cos((y + time) / 14);
const over = (isInk) => (plane, x, y, time) =>
  isInk(x, y, time) ? [235, 128, 128][plane] : backdrop(plane, x, y, time);
const isLettering = (x, y) =>
  x > 180 && x < 330 && y > 0 && y < 36 && y % 18 < 12 && (x % 11 < 2 || (y % 6 < 2 && x % 11 < 8));

describe.each([
  ['the embedded scorer', embeddedScorer],
  ['a scorer that takes it for damage', { ...embeddedScorer, scale: { least: 0.1, most: 0.2 }, judge: brightness }],
])('with %s', (_, scorer) => {
  test.each([
    ['a date stamp', over((x, y) => isLettering(x, y - 180))],
    ['rolling credits', over((x, y, time) => isLettering(x, y - 150 + 4 * time))],
    ['thin wires', over((x, y) => x > 30 && [60, 66, 150].includes(y - (y % 2)))],
    ['a flash', (plane, ...place) => backdrop(plane, ...place) * (plane > 0 ? 1 : 1.5)],
  ])('%s that comes and goes is picture', async (_, scene) => {
    expect(await verdicts(withMiddle({ scene }, { scene: backdrop }), scorer)).toBe('......');
  });
});

async function brightness([luma]) {
  const levels = luma.read({ x: 0, y: 0, width: luma.width, height: luma.height });
  return { score: levels.reduce((a, b) => a + b) / levels.length, embedding: Float32Array.of(1) };
}

test('a frame with no neighbour is not called damaged', async () => {
  expect(await verdicts(makeTape({ ...SIZE, ...VHS, length: 1, jitter: 5, dropouts: 0.3 }))).toBe('.');
});

test('a survey finds the burst, and the scene that is most like it', async () => {
  const tapes = [{}, { jitter: 5, dropouts: 0.3 }, { seed: 2 }].map((own) => makeTape({ ...SIZE, ...VHS, ...own }));
  const { values, threshold, similarity } = await scoresOf(splice(6, (n) => [tapes[[0, 0, 1, 0, 0, 2][n]], n]));
  expect(values.map((score) => score >= threshold)).toEqual([false, false, true, false, false, false]);
  expect(similarity(2, 1)).toBeGreaterThan(similarity(2, 5) + 0.1);
});
