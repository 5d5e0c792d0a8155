import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built } from '../../testing/graph.ts';
import { bandMatrixOf } from './band-matrix.ts';
import { chooseKernel, kernelName, kernelNamed } from './kernel-names.ts';
import { scalingMatrix } from './weights.ts';

test('every scaling matrix keeps a flat line flat, and stays inside the input and its stated reach', () => {
  const length = fc.integer({ min: 1, max: 60 });
  const axes = fc.record({
    from: length,
    to: length,
    origin: fc.double({ min: -90, max: 90, noNaN: true }),
    field: fc.constantFrom(undefined, 0, 1, 'own' as const),
    border: fc.constantFrom('mirror' as const, 'repeat' as const),
  });
  const kernels = fc.record({ kernel: fc.constantFrom(...kernelName.options), blur: fc.constantFrom(0.25, 1, 1.7) });
  const property = fc.property(axes, kernels, (axis, choice) => {
    const matrix = scalingMatrix({ ...axis, step: axis.from / axis.to }, chooseKernel(choice));
    const rows = matrix.rows();
    const totals = rows.map((terms) => terms.reduce((sum, { weight }) => sum + weight, 0));
    expect(totals.filter((total) => !(Math.abs(total - 1) < 1e-6))).toEqual([]);
    expect(rows.flat().filter(({ index }) => index < 0 || index >= axis.from)).toEqual([]);
    expect(bandMatrixOf('measured', axis.from, rows).reach).toBeLessThanOrEqual(matrix.reach);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['hann', -0.102048],
  ['hamming', -0.106357],
  ['welch', -0.130968],
  ['bohman', -0.076108],
] as const)("%s has vs-jetpack's weight at a distance of 1.2", (name, weight) => {
  expect(kernelNamed(name).weight(1.2)).toBeCloseTo(weight, 5);
});

test('no_scale keeps the size', () => {
  const { format } = built([{ filter: 'supersample', kernel: 'no_scale' }], { width: 48, height: 32 });
  expect(format).toMatchObject({ width: 48, height: 32 });
});
