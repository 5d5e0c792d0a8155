import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LEAST_SAMPLES } from '../../gpu/kernel.ts';
import { quadsAcross } from '../../gpu/plane.ts';
import { type Channel, channelsOf } from '../../graph/channel.ts';
import { renderer } from '../../testing/render.ts';
import { BILINEAR, CATROM, SPLINE36 } from './kernels.ts';
import { polyphase } from './polyphase.ts';
import { scalingMatrix } from './weights.ts';

const sampleAt = (x: number, y: number) => Math.fround(Math.sin(x * 12.9898 + y * 78.233));

/** Noise, with NaN in the lanes that pad each row. */
function noise(width: number, height: number) {
  const stride = 4 * quadsAcross({ width, height });
  const samples = new Float32Array(stride * height).map((_, i) =>
    i % stride < width ? sampleAt(i % stride, Math.floor(i / stride)) : NaN,
  );
  const load = () => Promise.resolve([samples]);
  return channelsOf({ name: 'noise', key: `${width}x${height}`, outputs: [{ width, height }], load }, 1)[0];
}

const read = (channel: Channel) =>
  renderer.pull([channel.at(0)], (planes, commands) =>
    commands.read(planes, ([bytes]) => new Float32Array(bytes.slice().buffer)),
  );

const axes = (fields) =>
  fc.record({
    ratio: fc.constantFrom([1, 1], [1, 2], [2, 1], [3, 4], [4, 3], [4, 9]),
    extra: fc.integer({ min: 0, max: 9 }),
    origin: fc.constantFrom(0, 0.25, -1.5),
    border: fc.constantFrom('mirror', 'zero', 'repeat'),
    kernel: fc.constantFrom(BILINEAR, CATROM, SPLINE36),
    field: fc.constantFrom(...fields),
  });

function matrixOf({ ratio, extra, kernel, field, ...axis }) {
  const periods = Math.ceil(Math.sqrt(LEAST_SAMPLES) / ratio[1]) + extra;
  const [from, to] = ratio.map((count) => count * periods * (field ? 2 : 1));
  return scalingMatrix({ ...axis, from, to, field, step: from / to }, kernel);
}

const termsOf = (matrix, size) => matrix?.rows() ?? Array.from({ length: size }, (_, index) => [{ index, weight: 1 }]);
const weighed = (terms, input) => terms.reduce((sum, { index, weight }) => sum + weight * input(index), 0);

test.each([
  ['both ways', true, true],
  ['across', true, false],
  ['down', false, true],
])('at a simple ratio, the unrolled shader multiplies by the same matrices %s', async (_, isAcross, isDown) => {
  const cases = [axes([undefined]), axes([undefined, undefined, 'own']), fc.boolean()] as const;
  const property = fc.asyncProperty(...cases, async (first, second, emulated) => {
    const [across, down] = [isAcross ? matrixOf(first) : undefined, isDown ? matrixOf(second) : undefined];
    const source = noise(across?.from ?? 256 + first.extra, down?.from ?? 256 + second.extra);
    const result = polyphase(source, { across, down });
    fc.pre(result !== undefined);
    await result.at(0).node.prepare({ emulated });

    const [samples, stride] = [await read(result), 4 * quadsAcross(result)];
    const columns = termsOf(across, source.width);
    const rows = Array.from({ length: source.height }, (_, y) =>
      columns.map((terms) => weighed(terms, (x) => sampleAt(x, y))),
    );
    let worst = 0;
    termsOf(down, source.height).forEach((terms, y) => {
      for (const x of columns.keys()) {
        worst = Math.max(worst, Math.abs(samples[y * stride + x] - weighed(terms, (row) => rows[row][x])));
      }
    });
    expect(worst).toBeLessThan(1e-5);
  });
  await fc.assert(property, { seed: 1, numRuns: isAcross && isDown ? 8 : 4, maxSkipsPerRun: 1, endOnFailure: true });
});
