import { expect, test } from 'vitest';
import { inBursts } from './bursts.ts';
import { embeddedScorer } from './embedded.ts';

const verdicts = (scores) =>
  inBursts(scores, embeddedScorer.scale)
    .map((score) => (score >= 0.5 ? 'x' : '.'))
    .join('');

test.each([
  ['a doubtful frame in a burst', [0.1, 1, 1, 0.35, 1, 1, 0.1], '.xxxxx.'],
  ['a doubtful frame among clean ones', [0.1, 0.1, 0.7, 0.1, 0.1], '.....'],
  ['one ruined frame', [0, 0, 0.99, 0, 0], '..x..'],
  ['one clean frame in a burst', [1, 1, 0.05, 1, 1], 'xx.xx'],
  ['two fairly clean frames between bursts', [0.2, 0.2, 1, 1, 0.26, 0.26, 1, 1, 0.2, 0.2], '..xx..xx..'],
  ['the ends of a burst', [0.2, 0.3, 0.8, 1, 0.8, 0.3, 0.2], '..xxx..'],
  ['a very worn tape', [0.6, 0.6, 0.6, 1, 1, 0.6, 0.6], '...xx..'],
  ['a tape of one frame', [0.6], 'x'],
])('judges %s', (_, scores, wanted) => {
  expect(verdicts(scores)).toBe(wanted);
});

test('leaves alone scores that are not odds', () => {
  expect(inBursts([-0.1, 0.3], { gap: 0.02 })).toEqual([-0.1, 0.3]);
});
