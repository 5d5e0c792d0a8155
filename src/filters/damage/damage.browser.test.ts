import { expect, test } from 'vitest';
import type { Footage } from '../../graph/footage.ts';
import { levelsOf, psnr, restored } from '../../testing/render.ts';
import { labelled, waves } from '../../testing/survey.ts';
import { makeTape, splice, type TapeOptions } from '../../testing/tape.ts';

const NO_FAULTS = { mistracking: 0, edge_waving: 0, chroma_loss: 0, tape_noise: 0, undersaturation: 0 };
const SMALL = { width: 126, height: 96, length: 7, scan: 'progressive' } as const;

const only = (footage: Footage, n: number) => splice(1, () => [footage, n]);

/** How much closer to the truth the repair brings frame 3 of a tape that is damaged where `labels` has an `x`. */
async function gain(labels: string, faults: object, plane: number, options: TapeOptions = {}) {
  const tape = makeTape({ ...SMALL, ...options });
  const ranges = [...labels.replaceAll('|', '')].flatMap((label, n) => (label === 'x' ? [[n, n]] : []));
  const damage = { filter: 'simulate_tape', ...faults, ranges };
  const [before, after] = [[damage], [damage, { filter: 'repair_damage' }]].map((steps) =>
    psnr(only(restored(tape, steps, { tables: labelled(labels) }), 3), only(tape, 3), plane),
  );
  return (await after) - (await before);
}

test.each([
  ['mistracking', 0, 12],
  ['edge_waving', 0, 12],
  ['chroma_loss', 1, 20],
  ['tape_noise', 0, 8],
  ['undersaturation', 2, 15],
])('repair_damage mends %s', async (fault, plane, least) => {
  expect(await gain('..xxx..', { ...NO_FAULTS, [fault]: 2 }, plane)).toBeGreaterThan(least);
});

test('a fine texture whose lines wave is not taken for another scene', async () => {
  const texture = (plane, x, y) =>
    plane > 0 ? 128 : 120 + 30 * Math.sin(x / 2.9 + 2 * Math.sin(y / 9)) + 15 * Math.sin(x / 4.7 + y / 7);
  const waving = (plane, x, y, time) => texture(plane, time === 3 ? x + 5 * Math.sin(y / 3) + Math.sin(y * y) : x, y);
  const [truth, tape] = [texture, waving].map((scene) => makeTape({ ...SMALL, scene }));
  const repaired = restored(tape, [{ filter: 'repair_damage' }], { tables: labelled('...x...') });
  expect(await psnr(only(repaired, 3), only(truth, 3), 0)).toBeGreaterThan(45);
});

test('an interlaced tape is repaired field by field', async () => {
  expect(await gain('..xxx..', {}, 0, { scan: 'bff', tag: 'bff', layout: '4:2:0' })).toBeGreaterThan(7);
});

test('with no clean frame, the neighbours still help', async () => {
  expect(await gain('xxxxxxx', {}, 0)).toBeGreaterThan(4);
});

test('nothing comes from references that show something else', async () => {
  const [tape, other] = [makeTape(SMALL), makeTape({ ...SMALL, scene: waves(1) })];
  const spliced = splice(7, (n) => [n === 3 ? tape : other, n]);
  const repaired = restored(spliced, [{ filter: 'repair_damage' }], { tables: labelled('...x...') });
  for (const plane of [0, 1]) expect(await psnr(only(repaired, 3), only(tape, 3), plane)).toBeGreaterThan(60);
});

test('a clean frame passes untouched, and a mark overrules the score', async () => {
  const tape = makeTape({ ...SMALL, noise: { luma: 5, chroma: 5 } });
  const frameWith = (marks: object) =>
    levelsOf(restored(tape, [{ filter: 'repair_damage', ...marks }], { tables: labelled('...x...') }), 3);
  const untouched = await levelsOf(restored(tape, []), 3);
  expect(await frameWith({})).not.toEqual(untouched);
  expect(await frameWith({ clean: [[3, 3]] })).toEqual(untouched);
  expect(await frameWith({ threshold: 1.5 })).toEqual(untouched);
});

test('simulate_tape repeats for a seed, and damages the share of frames asked for', async () => {
  const tape = makeTape({ ...SMALL, width: 32, height: 16, length: 32, layout: 'gray' });
  const frames = (steps: object[]) => {
    const footage = restored(tape, steps);
    return Promise.all(Array.from({ length: 32 }, async (_, n) => (await levelsOf(footage, n))[0].data.join()));
  };
  const simulated = (seed: number) => frames([{ filter: 'simulate_tape', seed, share: 0.25 }]);
  const [whole, first, again, other] = await Promise.all([frames([]), simulated(1), simulated(1), simulated(2)]);
  expect(first.filter((frame, n) => frame !== whole[n])).toHaveLength(8);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});
