import { expect, test } from 'vitest';
import { testExpectedResults } from '../../testing/expected.ts';
import { levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

await testExpectedResults('mask');

async function firstRows(width, step) {
  const tape = makeTape({ width, height: 3, layout: '4:2:0', scene: () => 100 });
  const planes = await levelsOf(restored(tape, [{ ...step, replace_out: 0 }]), 0);
  return planes.slice(0, 2).map(({ data, width }) => Array.from(data.subarray(0, width)));
}

test('an edge of a region that splits a chroma sample moves left', async () => {
  expect(await firstRows(8, { filter: 'region_abs_mask', left: 3, width: 4, height: 3 })).toEqual([
    [16, 16, 16, 100, 100, 100, 100, 16],
    [128, 100, 100, 128],
  ]);
});

test('a region that reaches the edge of an odd-sized picture has its last chroma sample', async () => {
  expect(await firstRows(5, { filter: 'region_rel_mask', left: 2 })).toEqual([
    [16, 16, 100, 100, 100],
    [128, 100, 100],
  ]);
});
