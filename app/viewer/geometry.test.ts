import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxOf, panned, placeOf, pointIn, union, WHOLE, zoomed } from './geometry.ts';

const scene = { pane: { width: 800, height: 300 }, source: { width: 640, height: 480 }, extent: WHOLE, pixelRatio: 2 };
const FIT = { centre: { x: 0.5, y: 0.5 } };

test('a picture with a border is fitted whole', () => {
  const extent = union(WHOLE, { left: 0.25, top: -0.5, width: 0.5, height: 1 });
  expect(boxOf(placeOf({ ...scene, extent }, FIT), extent)).toMatchObject({ top: 0, height: 300 });
});

test('at a zoom of 1 a row is one pixel of the screen', () => {
  expect(placeOf(scene, zoomed(scene, FIT, 1)).height * scene.pixelRatio).toBe(480);
});

test('zooming keeps what is under the pointer there', () => {
  const anchor = fc.record({ x: fc.integer({ min: 201, max: 599 }), y: fc.integer({ min: 1, max: 299 }) });
  const property = fc.property(anchor, fc.integer({ min: 2, max: 100 }), (anchor, zoom) => {
    const [before, after] = [FIT, zoomed(scene, FIT, zoom, anchor)].map((camera) =>
      pointIn(placeOf(scene, camera), anchor),
    );
    expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 1 });
});

test('panning stops with a corner pixel in the middle', () => {
  const { centre } = panned(scene, zoomed(scene, FIT, 8), { x: 1e6, y: -1e6 });
  expect([centre.x, Math.floor(480 * centre.y)]).toEqual([0, 479]);
});
