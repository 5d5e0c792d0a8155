import { expect, test } from 'vitest';
import { PictureCache } from './picture-cache.ts';

test('it keeps to its budget, and drops what was seen longest ago', () => {
  const [cache, node] = [new PictureCache(30), { key: 'a' }];
  for (const frame of [0, 1, 2, 2]) cache.set({ node, frame }, { data: new Uint8Array(10) });
  expect(cache.get({ node, frame: 0 })).toBeDefined();
  cache.set({ node: { key: 'b' }, frame: 7 }, { data: new Uint8Array(10) });
  expect(cache.framesOf(node)).toEqual([2, 0]);
});
