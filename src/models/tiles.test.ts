import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blendIn, cutOut, type Samples, tilesOf } from './tiles.ts';

const cases = fc
  .record({
    width: fc.integer({ min: 1, max: 90 }),
    height: fc.integer({ min: 1, max: 40 }),
    room: fc.nat(30),
    fixed: fc.boolean(),
    multiple: fc.constantFrom(1, 2, 8),
    margin: fc.nat(5),
    scale: fc.integer({ min: 1, max: 3 }),
  })
  .map(({ width, height, scale, room, ...rest }) => {
    const side = 3 * rest.margin + 2 * rest.multiple + room;
    return { size: { width, height }, scale, tiling: { ...rest, tile: { width: side, height: side + 3 } } };
  });

const planeOf = (width: number, height: number, value: (x: number, y: number) => number): Samples => {
  const data = Float32Array.from({ length: width * height }, (_, at) => value(at % width, Math.floor(at / width)));
  return { width, height, stride: width, data };
};

test('tiles are alike, on the grid and within the limit', () => {
  fc.assert(
    fc.property(cases, ({ size, tiling, scale }) => {
      const spans = tilesOf(size, tiling, scale).map(({ across }) => across);
      const [{ length }] = spans;
      expect(spans.every((span) => span.length === length && span.start % tiling.multiple === 0)).toBe(true);
      if (tiling.fixed) expect(length).toBe(tiling.tile.width);
      else expect([length <= tiling.tile.width, length % tiling.multiple]).toEqual([true, 0]);
    }),
    { seed: 1 },
  );
});

test('the tiles add up to the picture, whatever lies in the margins at their cuts', () => {
  fc.assert(
    fc.property(cases, ({ size: { width, height }, tiling, scale }) => {
      const scene = (x: number, y: number): number => Math.sin(x + 7 * y);
      const [source, joined] = [planeOf(width, height, scene), planeOf(scale * width, scale * height, () => 0)];
      for (const tile of tilesOf({ width, height }, tiling, scale)) {
        const { across, down } = tile;
        const isSpoilt = (at: number, { start, length }: typeof across, side: number): boolean =>
          (start > 0 && at < tiling.margin) || (start + length < side && at >= length - tiling.margin);
        const cut = cutOut([source], tile);
        const result = planeOf(scale * across.length, scale * down.length, (wideX, wideY) => {
          const [x, y] = [Math.floor(wideX / scale), Math.floor(wideY / scale)];
          return isSpoilt(x, across, width) || isSpoilt(y, down, height) ? 1e6 : cut[y * across.length + x];
        });
        blendIn([joined], tile, scale, result.data);
      }
      const whole = planeOf(joined.width, joined.height, (x, y) => scene(Math.floor(x / scale), Math.floor(y / scale)));
      expect(joined.data.every((value, at) => Math.abs(value - whole.data[at]) < 1e-5)).toBe(true);
    }),
    { seed: 1 },
  );
});

test('neighbours that disagree fade into each other', () => {
  const [{ across }] = tilesOf(
    { width: 52, height: 1 },
    { tile: { width: 32, height: 32 }, multiple: 1, margin: 4 },
    1,
  );
  expect([...across.shares.slice(23, 29)]).toEqual([1, 0.875, 0.625, 0.375, 0.125, 0]);
});

test('a tile that runs past the picture mirrors it', () => {
  const [tile] = tilesOf(
    { width: 3, height: 1 },
    { tile: { width: 8, height: 1 }, fixed: true, multiple: 1, margin: 0 },
    1,
  );
  expect([...cutOut([planeOf(3, 1, (x) => x)], tile)]).toEqual([0, 1, 2, 1, 0, 1, 2, 1]);
});
