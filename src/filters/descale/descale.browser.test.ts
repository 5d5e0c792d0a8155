import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Step } from '../../recipe/recipe.ts';
import { testExpectedResults } from '../../testing/expected.ts';
import { distances, levelsOf, restored } from '../../testing/render.ts';
import { makeTape, type TapeOptions } from '../../testing/tape.ts';
import { kernelName } from '../scale/kernel-names.ts';

await testExpectedResults('descale');

/** How far the steps move any sample of a noisy picture, in 8-bit levels. */
async function worstChange(options: TapeOptions, steps: readonly Step[]) {
  const tape = makeTape({ length: 1, scan: 'progressive', noise: { luma: 8, chroma: 8 }, ...options });
  const [before, after] = await Promise.all([levelsOf(tape, 0), levelsOf(restored(tape, steps), 0)]);
  return Math.max(...before.flatMap((plane, index) => distances(plane, after[index])));
}

test('descale undoes scale, at any size and with any kernel', { timeout: 120_000 }, async () => {
  const side = fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 0, max: 30 }));
  const enlargement = fc.record({
    kernel: fc.constantFrom(...kernelName.options),
    border_handling: fc.constantFrom('mirror', 'zero', 'repeat'),
    sample_grid_model: fc.constantFrom('match_edges', 'match_centers'),
  });
  const layouts = fc.constantFrom('gray' as const, '4:2:0' as const);
  const property = fc.asyncProperty(side, side, layouts, enlargement, async (across, down, layout, how) => {
    const unit = layout === 'gray' ? 1 : 2;
    const small = { width: unit * across[0], height: unit * down[0] };
    const large = { width: small.width + unit * across[1], height: small.height + unit * down[1] };
    const steps = [
      { filter: 'scale', ...large, ...how },
      { filter: 'descale', ...small, ...how },
    ];
    expect(await worstChange({ ...small, layout }, steps)).toBeLessThan(0.1);
  });
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
});

test('ignore_mask sees through specks, in both directions and in colour', async () => {
  const specks = 'X 13 % 5 = Y 11 % 4 = and';
  const steps = (ignore_mask?: string) => [
    { filter: 'scale', width: 96, height: 72, id: 'large' },
    { filter: 'expr', expr: specks, id: 'specks' },
    { filter: 'expr', clip: 'large', expr: `${specks} 1 x ?` },
    { filter: 'descale', width: 48, height: 32, ignore_mask },
  ];
  const options = { width: 48, height: 32, layout: '4:4:4' } as const;
  expect(await worstChange(options, steps())).toBeGreaterThan(20);
  expect(await worstChange(options, steps('specks'))).toBeLessThan(0.1);
});

test.each([undefined, 'nothing'])('fields are undone apart, with the mask %s', async (ignore_mask) => {
  const large = { filter: 'scale', width: 60, height: 52, id: 'large' };
  const tape = makeTape({ width: 38, height: 28, layout: 'gray', length: 1, noise: { luma: 8, chroma: 0 } });
  const undo = { filter: 'descale', width: 38, height: 28, kernel: 'lanczos', field_based: 'tff', ignore_mask };
  const undone = (expr: string) =>
    levelsOf(
      restored(tape, [
        large,
        { filter: 'expr', expr: '0', id: 'nothing' },
        { filter: 'expr', clip: 'large', expr },
        undo,
      ]),
      0,
    );
  const [[whole], [topOnly]] = await Promise.all([undone('x'), undone('Y 2 % 0.5 x ?')]);
  const rowOf = (plane: typeof whole, y: number) => [...plane.data.subarray(38 * y, 38 * (y + 1))];
  for (let y = 0; y < 28; y += 2) {
    expect(rowOf(topOnly, y)).toEqual(rowOf(whole, y));
    for (const level of rowOf(topOnly, y + 1)) expect(level).toBeCloseTo(125.5, 1);
  }
});
