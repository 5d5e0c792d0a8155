import { expect, test } from 'vitest';
import { checkSteps } from '../../src/recipe/recipe.ts';
import { entryOf, faultIn, idFor, moved, recipeOf, same, withField } from './entries.ts';

const entries = [{ filter: 'crop', left: 2, id: 'crop_2' }, { filter: 'crop' }, { filter: 'bwdif' }].map(entryOf);

test('a field set to undefined leaves the step', () => {
  const { steps } = recipeOf(withField(entries, entries[0].key, 'left', undefined));
  expect(steps).toStrictEqual([{ filter: 'crop', id: 'crop_2' }, { filter: 'crop' }, { filter: 'bwdif' }]);
});

test('steps move both ways', () => {
  const [a, b, c] = entries;
  expect([moved(entries, 0, 1), moved(entries, 2, 0)]).toEqual([
    [b, a, c],
    [c, a, b],
  ]);
});

test('a new id is one that no step has', () => {
  expect([0, 1].map((index) => idFor(entries, index))).toEqual(['crop_2', 'crop_2_']);
});

test('the engine’s refusal is traced to its step', () => {
  const broken = withField(entries, entries[1].key, 'left', 'wide');
  expect.assertions(2);
  try {
    checkSteps(recipeOf(broken).steps);
  } catch ({ message }) {
    expect(faultIn(broken, message)).toEqual({
      key: entries[1].key,
      message: expect.stringMatching(/^left is "wide"/),
    });
  }
  expect(faultIn(broken, 'too many steps')).toEqual({ message: 'too many steps' });
});

test('steps are the same after an editor has sorted their fields', () => {
  expect(same([{ filter: 'crop', left: 2, top: undefined }], [{ left: 2, filter: 'crop' }])).toBe(true);
  for (const other of [[1], [2, 1], [1, 2, 3], { 0: 1, 1: 2 }, null]) expect(same([1, 2], other)).toBe(false);
});
