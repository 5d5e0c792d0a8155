import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quadsAcross } from '../../gpu/plane.ts';
import { type Channel, channelsOf } from '../../graph/channel.ts';
import { renderer } from '../../testing/render.ts';
import { BILINEAR, CATROM, SPLINE36 } from './kernels.ts';
import { multiplyAcross, multiplyDown } from './multiply.ts';
import { LEAST_SAMPLES } from './polyphase.ts';
import { type Axis, scalingMatrix } from './weights.ts';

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

test('at a simple ratio, the unrolled shaders multiply by the same matrix', async () => {
  const cases = fc.record({
    ratio: fc.constantFrom([1, 1], [1, 2], [2, 1], [3, 4], [4, 3], [4, 9]),
    periods: fc.integer({ min: 50, max: 70 }),
    origin: fc.constantFrom(0, 0.25, -1.5),
    border: fc.constantFrom('mirror', 'zero', 'repeat'),
    kernel: fc.constantFrom(BILINEAR, CATROM, SPLINE36),
    way: fc.constantFrom('across', 'across', 'down', 'by field'),
  });
  const property = fc.asyncProperty(cases, async ({ ratio, periods, origin, border, kernel, way }) => {
    const [from, to] = ratio.map((count) => count * periods);
    const axis: Axis = { from, to, origin, border, step: from / to, field: way === 'by field' ? 'own' : undefined };
    const [matrix, lines] = [scalingMatrix(axis, kernel), Math.ceil(LEAST_SAMPLES / to)];
    const isAcross = way === 'across';
    const result = isAcross ? multiplyAcross(noise(from, lines), matrix) : multiplyDown(noise(lines, from), matrix);
    fc.pre(result.at(0).node.name.startsWith('polyphase'));

    const [samples, stride] = [await read(result), 4 * quadsAcross(result)];
    let worst = 0;
    matrix.rows().forEach((terms, i) => {
      for (let line = 0; line < lines; line++) {
        const input = (index: number) => (isAcross ? sampleAt(index, line) : sampleAt(line, index));
        const wanted = terms.reduce((sum, { index, weight }) => sum + weight * input(index), 0);
        worst = Math.max(worst, Math.abs(samples[isAcross ? line * stride + i : i * stride + line] - wanted));
      }
    });
    expect(worst).toBeLessThan(1e-5);
  });
  await fc.assert(property, { seed: 1, numRuns: 14, maxSkipsPerRun: 1, endOnFailure: true });
});
