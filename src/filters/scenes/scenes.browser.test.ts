import { expect, test } from 'vitest';
import { levelsOf, restored } from '../../testing/render.ts';
import { surveyed } from '../../testing/survey.ts';
import { makeTape } from '../../testing/tape.ts';

/** Stripes that brighten by 3 a frame, and from frame 4 on stripes the other way. */
const scene = (_, x, y, time) => (time < 4 ? 40 + 3 * time + 60 * ((x >> 3) % 2) : 200 - 100 * ((y >> 3) % 2));
const tape = makeTape({ width: 48, height: 32, length: 8, layout: 'gray', scene });
const { tables } = await surveyed(tape);

async function corners(steps, footage = tape) {
  const result = restored(footage, steps, { tables });
  const frames = [...Array(result.length).keys()].map(async (n) => Math.round((await levelsOf(result, n))[0].data[0]));
  return Promise.all(frames);
}

test('with scenechange, a blur through time stops at a cut, after a trim too', async () => {
  const blur = { filter: 'blur', matrix: 'mean', mode: 'temporal' };
  expect(await corners([blur])).toEqual([41, 43, 46, 98, 150, 200, 200, 200]);
  expect(
    await corners([
      { filter: 'trim', first: 2 },
      { ...blur, scenechange: true },
    ]),
  ).toEqual([47, 48, 200, 200, 200, 200]);
});

test("steps give the cuts and each scene's levels as clips", async () => {
  expect(await corners([{ filter: 'sc_detect' }])).toEqual([16, 16, 16, 16, 235, 16, 16, 16]);
  expect(await corners([{ filter: 'scene_stats', statistic: 'max' }])).toEqual([
    109, 109, 109, 109, 200, 200, 200, 200,
  ]);
});

test('a stabilized credit mask fills its gaps, and ends at the cut', async () => {
  const mask = makeTape({
    width: 48,
    height: 32,
    length: 8,
    layout: 'gray',
    scene: (...place) => ([0, 1, 3].includes(place[3]) ? 235 : 16),
  });
  const step = { filter: 'rescale', height: 16, kernel: 'catrom', credit_mask: 'source', output: 'credit_mask' };
  expect(await corners([{ ...step, stabilize: true }], mask)).toEqual([235, 235, 235, 235, 16, 16, 16, 16]);
});
