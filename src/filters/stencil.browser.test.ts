import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withChannels } from '../graph/clip.ts';
import { renderedFootage } from '../graph/output.ts';
import { sourceClip } from '../graph/source.ts';
import { distances, levelsOf, renderer } from '../testing/render.ts';
import { makeTape } from '../testing/tape.ts';
import { convolveBothWays, convolveLine } from './blur/convolve.ts';
import { response } from './matrix.ts';
import { stencil } from './stencil.ts';

const speckled = (width, height) => makeTape({ width, height, layout: 'gray', noise: { luma: 20, chroma: 0 } });

async function through(tape, filter) {
  const clip = sourceClip(tape, crypto.randomUUID());
  const filtered = withChannels(clip, [await filter(clip.channels[0])]);
  return (await levelsOf(renderedFootage(renderer, filtered, { depth: 16, range: 'limited' }), 0))[0];
}

const FOLDS = {
  mirror: (i, size) => (i < 0 ? FOLDS.mirror(-1 - i, size) : Math.max(Math.min(i, 2 * size - 1 - i), 0)),
  reflect: (i, size) => Math.max(Math.min(Math.abs(i), 2 * size - 2 - Math.abs(i)), 0),
  repeat: (i, size) => Math.min(Math.max(i, 0), size - 1),
};

test.each([true, false])('a stencil sums the right samples across its strips, emulated: %s', async (emulated) => {
  const matrices = fc.constantFrom(3, 7, 11, 17).chain((side) => {
    const row = fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: side, maxLength: side });
    return fc.array(row, { minLength: 3, maxLength: 3 }).filter((rows) => rows.flat().some(Boolean));
  });
  const widths = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(4, 8, 16, 20, 28));
  const cases = [matrices, widths, fc.integer({ min: 1, max: 170 }), fc.constantFrom('mirror', ...Object.keys(FOLDS))];
  const property = fc.asyncProperty(...cases, async (matrix, width, height, border) => {
    const total = matrix.flat().reduce((a, b) => a + b);
    const maths = (window) => `${response(matrix, window)} / ${total}`;
    const [tape, fold, reach] = [speckled(width, height), FOLDS[border], matrix[0].length >> 1];
    const given = await through(tape, (source) => source);
    const at = (x, y) => given.data[fold(y, height) * width + fold(x, width)];
    const data = given.data.map((_, i) => {
      const [x, y] = [i % width, Math.floor(i / width)];
      const terms = matrix.flatMap((weights, j) => weights.map((weight, k) => weight * at(x + k - reach, y + j - 1)));
      return terms.reduce((a, b) => a + b) / total;
    });
    const found = await through(tape, async (source) => {
      const sum = stencil(source, { name: 'sum', border, maths }, {});
      await sum.at(0).node.prepare({ emulated });
      return sum;
    });
    expect(Math.max(...distances(found, { ...given, data }))).toBeLessThan(0.01);
  });
  await fc.assert(property, { seed: 1, numRuns: 16 });
});

test('a large plane is blurred in one pass as it is in two', async () => {
  const [tape, weights] = [
    speckled(322, 206),
    [1, 2, 3, 4, 5, 6, 7, 8, 28, 8, 7, 6, 5, 4, 3, 2, 1].map((w) => w / 100),
  ];
  const fused = await through(tape, (source) => convolveBothWays(source, weights, 'mirror'));
  const apart = await through(tape, (source) =>
    convolveLine(convolveLine(source, weights, 'v', 'mirror'), weights, 'h', 'mirror'),
  );
  expect(distances(fused, apart).filter((error) => error > 0.01)).toEqual([]);
});
