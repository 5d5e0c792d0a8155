import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withChannels } from '../graph/clip.ts';
import { compute } from '../graph/compute.ts';
import { renderedFootage } from '../graph/output.ts';
import { sourceClip } from '../graph/source.ts';
import { distances, levelsOf, renderer } from '../testing/render.ts';
import { makeTape } from '../testing/tape.ts';
import { convolveBothWays, convolveLine } from './blur/convolve.ts';
import { response } from './matrix.ts';
import { defineStencil } from './stencil.ts';

const speckled = (width, height) => makeTape({ width, height, layout: 'gray', noise: { luma: 20, chroma: 0 } });

async function through(tape, filter) {
  const clip = sourceClip(tape, crypto.randomUUID());
  const filtered = withChannels(clip, [filter(clip.channels[0])]);
  return (await levelsOf(renderedFootage(renderer, filtered, { depth: 16, range: 'limited' }), 0))[0];
}

test.each([true, false])('a stencil sums the right samples across its strips, emulated: %s', async (emulated) => {
  const row = fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: 3, maxLength: 3 });
  const matrices = fc.array(row, { minLength: 5, maxLength: 5 }).filter((rows) => rows.flat().some(Boolean));
  const sizes = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 90 }));
  const property = fc.asyncProperty(matrices, sizes, async (matrix, [width, height]) => {
    const total = matrix.flat().reduce((a, b) => a + b);
    const maths = (window) => `${response(matrix, window)} / ${total}`;
    const kernel = await defineStencil({ name: 'sum', border: 'repeat', maths }).define({ emulated });
    const tape = speckled(width, height);
    const given = await through(tape, (source) => source);
    const within = (i, size) => Math.min(Math.max(i, 0), size - 1);
    const at = (x, y) => given.data[within(y, height) * width + within(x, width)];
    const data = given.data.map((_, i) => {
      const [x, y] = [i % width, Math.floor(i / width)];
      const terms = matrix.flatMap((weights, j) => weights.map((weight, k) => weight * at(x + k - 1, y + j - 2)));
      return terms.reduce((a, b) => a + b) / total;
    });
    const found = await through(tape, (source) => compute(kernel, { source }, {}));
    expect(Math.max(...distances(found, { ...given, data }))).toBeLessThan(0.01);
  });
  await fc.assert(property, { seed: 1, numRuns: 5 });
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
