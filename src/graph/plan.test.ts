import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built } from '../testing/graph.ts';
import { frameOf } from './clip.ts';
import { plan, planText, taskId } from './plan.ts';

const GRAY = { layout: 'gray', tag: 'tff' };
const nothingCached = () => false;
const soften = { filter: 'remove_grain', mode: 11 };

// A stencil binds its source twice: as quads, and as single samples.
test('a chain frees each plane after its one reader', () => {
  const clip = built([soften, soften], GRAY);
  expect(planText(plan(frameOf(clip, 3), nothingCached)).split('\n')).toEqual([
    '1: decode@3() kept',
    '2: unpack@3(1)',
    '3: remove_grain@3(2, 2) frees 2',
    '4: remove_grain@3(3, 3) kept frees 3',
  ]);
});

test('a temporal filter loads in order, and the next frame reuses what it read', () => {
  const clip = built([{ filter: 'clense', mode: 'both' }], GRAY);
  const first = plan(frameOf(clip, 3), nothingCached);
  expect(first.steps.slice(0, 3).map(({ frame }) => frame)).toEqual([2, 3, 4]);
  expect(planText(plan(frameOf(clip, 4), (id) => first.keep.has(id))).split('\n')).toEqual([
    '1: decode@5() kept',
    '2: unpack@5(1) kept',
    '3: clense@4(cached, cached, 2) kept',
  ]);
});

test('a stream computes nothing twice, even where a step reads both sides of a temporal filter', () => {
  const temporal = { filter: 'clense', mode: 'both' };
  const clip = built([{ ...soften, id: 'soft' }, soften, temporal, { filter: 'combine', clips: ['soft'] }], GRAY);
  const [cache, computed] = [new Set(), []];
  for (let n = 1; n < 10; n++) {
    const { steps, keep } = plan(frameOf(clip, n), (id) => cache.has(id));
    computed.push(...steps.map(({ id }) => id));
    for (const id of keep) cache.add(id);
  }
  expect(computed).toEqual([...new Set(computed)]);
});

test('a pinned node is kept', () => {
  const [input] = frameOf(built([soften], GRAY), 0);
  const wanted = frameOf(built([soften, soften], GRAY), 0);
  expect(plan(wanted, nothingCached).keep).not.toContain(taskId(input));
  expect(plan(wanted, nothingCached, [input.node.key]).keep).toContain(taskId(input));
});

test('the longest recipe can be planned', () => {
  expect(plan(frameOf(built(Array(500).fill(soften), GRAY), 0), nothingCached).steps).toHaveLength(502);
});

test('every plane is made once, before its readers, and released once, after them', () => {
  const step = fc.constantFrom(soften, { filter: 'clense', mode: 'forward' }, { filter: 'bwdif', tff: true });
  const property = fc.property(fc.array(step, { maxLength: 5 }), fc.nat(11), fc.nat(15), (steps, n, digit) => {
    const wanted = frameOf(built(steps), n);
    const { cached, steps: ordered } = plan(wanted, (id) => id.startsWith(digit.toString(16)));
    const live = new Set(cached);
    for (const { id, inputs, lastUses } of ordered) {
      expect(inputs.map(taskId).filter((input) => !live.has(input))).toEqual([]);
      expect(live.has(id)).toBe(false);
      live.add(id);
      for (const used of lastUses) expect(live.delete(used)).toBe(true);
    }
    expect(live).toEqual(new Set(wanted.map(taskId)));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
