import { expect, test } from 'vitest';
import { drifting, OVERLAYS, overlaid, worstHarm } from '../../testing/overlays.ts';
import { levelsOf, psnr, restored } from '../../testing/render.ts';
import { labelled } from '../../testing/survey.ts';
import { makeTape, splice } from '../../testing/tape.ts';

const [REPAIR, LEARNED] = [{ filter: 'repair_damage' }, { filter: 'learned_repair' }];
const NOISE = { filter: 'simulate_tape', mistracking: 0, edge_waving: 0, chroma_loss: 0, undersaturation: 0 };
const STAMP = OVERLAYS['a stamp that comes and goes'];

const harmOf = (tape, labels, steps = [REPAIR]) =>
  worstHarm(restored(tape, steps, { tables: labelled(labels) }), tape, [2, 3]);

test.each(Object.keys(OVERLAYS))('repair_damage spares %s in frames that are wrongly marked', async (name) => {
  expect(await harmOf(overlaid(OVERLAYS[name]), '..xxx..')).toBeLessThan(3);
});

test.each(['.xx....', 'xxxxxxx'])('a stamp stays under the marks %s', async (labels) => {
  expect(await harmOf(overlaid(STAMP), labels)).toBeLessThan(3);
});

const LIGHTS = {
  'a fade': (plane, x, y, time) => {
    const black = plane === 0 ? 16 : 128;
    return black + (drifting(plane, x, y, time) - black) * (time < 2 ? 1 : 1 - 0.08 * time);
  },
  'coloured light': (plane, x, y, time) =>
    drifting(plane, x, y, time) + (plane === 2 && time >= 2 && time < 5 ? 25 : 0),
};

test.each(Object.keys(LIGHTS))('repair_damage spares %s', async (name) => {
  expect(await harmOf(makeTape({ width: 128, height: 96, length: 7, scene: LIGHTS[name] }), '..xxx..')).toBeLessThan(3);
});

test.each([
  ['a stamp that comes and goes', [REPAIR]],
  ['a stamp that comes and goes', [REPAIR, LEARNED]],
  ['a running counter', [REPAIR]],
  ['still wires', [REPAIR]],
])('%s outlasts the repair of true damage by %j', async (name, steps) => {
  const tape = overlaid(OVERLAYS[name]);
  const repaired = restored(tape, [{ ...NOISE, ranges: [[2, 4]] }, ...steps], { tables: labelled('..xxx..') });
  const [{ data, width }] = await levelsOf(repaired, 3);
  const lit = data.filter((_, i) => OVERLAYS[name](i % width, Math.floor(i / width), 3));
  expect(lit.filter((level) => level > 200).length / lit.length).toBeGreaterThan(0.95);
});

test('a damaged frame that the capture repeats does not vouch for itself', async () => {
  const truth = overlaid(() => undefined);
  const noisy = overlaid(() => undefined, { noise: { luma: 10, chroma: 0 } });
  const held = splice(7, (n) => (n === 3 || n === 4 ? [noisy, 3] : [truth, n]));
  const [before, after] = [[], [REPAIR]].map((steps) =>
    psnr(
      splice(1, () => [restored(held, steps, { tables: labelled('...xx..') }), 3]),
      splice(1, () => [truth, 3]),
    ),
  );
  expect(await after).toBeGreaterThan((await before) + 8);
});
