import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built } from '../../src/testing/graph.ts';
import { entryOf, recipeOf } from '../recipe/entries.ts';
import { between, dragged, earliestAlike, EDGES, withCrop, withMask } from './region.ts';
import { subjectsOf } from './subjects.ts';

const TAPE = { width: 64, height: 48, layout: '4:2:0', tag: 'tff' };
const { format } = built([], TAPE);
const point = fc.record({ x: fc.integer({ min: -20, max: 90 }), y: fc.integer({ min: -20, max: 90 }) });
const BLUR = { filter: 'remove_grain', mode: 1 };

test('whatever is drawn and dragged makes steps that can run, and keeps the field order', () => {
  const property = fc.property(point, point, fc.subarray([...EDGES]), point, (a, b, edges, by) => {
    const margins = dragged(format, between(format, a, b), edges, by);
    const entries = [BLUR, BLUR].map(entryOf);
    const changed = withCrop(withMask(entries, [1, 2], format, margins, 'inside'), 3, margins);
    expect(built(recipeOf(changed).steps, TAPE).format).toMatchObject({
      width: 64 - margins.left - margins.right,
      fieldOrder: 'tff',
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a rectangle that is moved keeps its size', () => {
  const margins = { left: 10, top: 8, right: 20, bottom: 4 };
  expect(dragged(format, margins, EDGES, { x: 3, y: 99 })).toEqual({ left: 14, top: 12, right: 16, bottom: 0 });
});

test('a mask reaches back to the last step that changed the shape', () => {
  const steps = [BLUR, { filter: 'bwdif' }, BLUR, BLUR];
  const shapes = [0, 1, 2, 3, 4].map((count) => built(steps.slice(0, count), TAPE));
  expect([earliestAlike(shapes), earliestAlike(shapes.slice(0, 2))]).toEqual([2, 0]);
});

test('the mask that a step names can be shown', () => {
  const steps = [{ filter: 'edgemask', id: 'edges' }, BLUR, { filter: 'masked_merge', clipb: 'source', mask: 'edges' }];
  const masks = subjectsOf({ version: 1, steps }).filter(({ id }) => id.startsWith('mask'));
  expect(masks).toMatchObject([{ id: 'mask 2', recipe: { steps: [steps[0]] } }]);
});
