import { expect, test } from 'vitest';
import { locate, readText, textOf } from './recipe-text.ts';

const recipe = {
  version: 1,
  steps: [
    { filter: 'remove_grain', mode: 4, id: 'soft', ranges: [[0, 9]] },
    { filter: 'crop', left: 2, clip: 'soft' },
  ],
};
const text = textOf(recipe);

test('the text reads back as the recipe', () => {
  expect([readText(text), readText(textOf({ version: 1, steps: [] })).steps]).toEqual([recipe, []]);
});

test.each([
  ['"mode": 4,', '"mode": 4', '"id"', /comma expected/],
  ['"left": 2', '"left": wide', 'wide', /invalid symbol/],
  ['"left": 2', '"left": "wide"', '"left": "wide"', /Step 2 .* left is "wide"/],
  ['"left": 2', '"lefft": 2', '"lefft": 2', /Did you mean "left"/],
  ['"crop"', '"corp"', '"filter": "corp"', /no filter/],
  ['"clip": "soft"', '"clip": "sofft"', '"clip": "sofft"', /no earlier step/],
  ['"version": 1', '"version": 0', '"version": 0', /version is 0/],
  [text, '', '', /not JSON/],
])('%s, mistyped as %s, is marked at %s', (right, wrong, marked, message) => {
  const typed = text.replace(right, wrong);
  const mistake = readText(typed);
  expect(mistake.message).toMatch(message);
  expect(typed.slice(mistake.from, mistake.to)).toBe(marked);
});

test('a refusal that names no field marks its step', () => {
  const { from, to } = locate(text, 'Step 2: that leaves nothing.');
  expect(JSON.parse(text.slice(from, to))).toEqual(recipe.steps[1]);
});
