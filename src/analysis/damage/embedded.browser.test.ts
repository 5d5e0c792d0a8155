import { expect, test } from 'vitest';
import { makeTape, splice, VHS } from '../../testing/tape.ts';
import { frameOf } from '../plane.ts';
import { Survey } from '../survey/survey.ts';
import { embeddedScorer } from './embedded.ts';
import { damageMeasure, Scores } from './scorer.ts';

const SIZE = { width: 360, height: 240 };
const BORDERS = { borders: { left: 6, top: 0, right: 8, bottom: 0 }, headSwitch: 6 };

async function scoreOf(options) {
  const tape = makeTape({ ...SIZE, ...options });
  return (await embeddedScorer.judge(frameOf(await tape.picture(1), tape))).score;
}

test.each([
  ['a perfect picture', {}],
  ['steady wear', { ...VHS, ...BORDERS }],
  ['combing', { ...VHS, scan: 'tff', speed: 20 }],
  ['gray', { ...VHS, layout: 'gray' }],
  ['a blank picture', { scene: (plane) => (plane ? 128 : 16) }],
  ['one sample', { width: 1, height: 1, layout: 'gray' }],
])('does not take %s for damage', async (_, options) => {
  expect(await scoreOf(options)).toBeLessThan(0.45);
});

test.each([
  ['torn lines', { ...VHS, jitter: 5 }],
  ['a storm of dropouts', { ...VHS, dropouts: 0.3 }],
  ['the same in gray fields', { ...VHS, dropouts: 0.3, layout: 'gray', scan: 'bff' }],
])('finds %s', async (_, options) => {
  expect(await scoreOf(options)).toBeGreaterThan(0.6);
});

test('a survey finds the burst, and the scene that is most like it', async () => {
  const tapes = [{}, { jitter: 5, dropouts: 0.3 }, { seed: 2 }].map((own) => makeTape({ ...SIZE, ...VHS, ...own }));
  const footage = splice(6, (n) => [tapes[[0, 0, 1, 0, 0, 2][n]], n]);
  const { damage } = await new Survey(footage, { damage: damageMeasure(embeddedScorer) }).run();
  const { values, threshold, similarity } = new Scores(embeddedScorer, damage);
  expect(values.map((score) => score >= threshold)).toEqual([false, false, true, false, false, false]);
  expect(similarity(2, 1)).toBeGreaterThan(similarity(2, 5) + 0.1);
});
