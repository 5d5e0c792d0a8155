import { expect, test } from 'vitest';
import { frameOf } from '../../graph/clip.ts';
import { plan } from '../../graph/plan.ts';
import { built } from '../../testing/graph.ts';

/** How many times each kernel runs for one frame in the middle of a stream. */
function dispatches(filters) {
  const clip = built(
    filters.map((filter) => (typeof filter === 'string' ? { filter } : filter)),
    { tag: 'tff', length: 60, layout: 'gray' },
  );
  const cache = new Set();
  const plans = Array.from({ length: 8 }, (_, n) => {
    const planned = plan(frameOf(clip, 40 + n), (id) => cache.has(id));
    for (const id of planned.keep) cache.add(id);
    return planned;
  });
  return (name) => plans.slice(-2).flatMap(({ steps }) => steps.filter(({ node }) => node.name === name)).length / 2;
}

test('steps in a row share one search', () => {
  const count = dispatches(['repair_dropouts', 'dejitter', 'mc_deinterlace', 'mc_denoise']);
  expect(count('motion_link')).toBe(1);
  expect(count('unfold')).toBe(1);
  expect(count('compensate')).toBe(12);
});

test('steps share the search of estimate_motion', () => {
  expect(dispatches(['estimate_motion', 'repair_dropouts', 'mc_deinterlace'])('motion_link')).toBe(1);
});

test('a tuned search serves only the steps after it', () => {
  const lumaOf = (steps) => built(steps).channels[0].key;
  const [tuned, denoise] = [{ filter: 'estimate_motion', reach: 5 }, { filter: 'mc_denoise' }];
  expect(lumaOf([tuned, denoise])).not.toBe(lumaOf([denoise]));
  expect(lumaOf([tuned, { ...denoise, clip: 'source' }])).toBe(lumaOf([denoise]));
});

test('steps still share a search where settings change from scene to scene', () => {
  const count = dispatches([
    'repair_dropouts',
    { filter: 'mc_deinterlace', reversed_ranges: [[0, 4]] },
    { filter: 'mc_denoise', luma: 2, ranges: [[0, 9]] },
    { filter: 'mc_denoise', luma: 6, ranges: [[10, null]] },
  ]);
  expect([count('motion_link'), count('unfold')]).toEqual([1, 1]);
});
