import { expect, test } from 'vitest';
import { levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

/** What a step makes of a flat colour. Both are Y, Cb and Cr as the engine scales them. */
async function afterStep(colour, step, layout = '4:2:0') {
  const scene = (plane) => (plane === 0 ? 16 + 219 * colour[0] : 128 + 224 * colour[plane]);
  const tape = makeTape({ width: 10, height: 6, scene, layout, coding: { depth: 16, range: 'limited' } });
  const planes = await levelsOf(restored(tape, [step]), 0);
  return planes.map(({ data }, plane) => (plane === 0 ? (data.at(-1) - 16) / 219 : (data.at(-1) - 128) / 224));
}

test.each([
  [{ filter: 'levels', black: 0.1, white: 0.6 }, [0.35, 0.1, -0.2], [0.5, 0.2, -0.4]],
  [{ filter: 'levels', gamma: 2 }, [0.25, 0.1, 0], [0.5, 0.1, 0]],
  [{ filter: 'levels', gamma: 2 }, [-0.04, 0, 0], [-0.04, 0, 0]],
  [{ filter: 'hue_saturation', saturation: 1.5 }, [0.4, 0.1, -0.2], [0.4, 0.15, -0.3]],
  [{ filter: 'hue_saturation', hue: 90 }, [0.4, 0, 0.3], [0.4, -0.3, 0]],
  [{ filter: 'remove_cast', cb: 22.4, cr: -44.8 }, [0, 0.1, -0.1], [0, 0, 0.1]],
  [{ filter: 'white_balance', temperature: 1 }, [0.5, 0, 0], [0.5, -0.06, 0.045]],
  [{ filter: 'white_balance', temperature: -1, tint: 1 }, [0, 0, 0], [0, 0, 0]],
])('%j turns %j into %j', async (step, colour, expected) => {
  expect(await afterStep(colour, step)).toEqual(expected.map((value) => expect.closeTo(value, 3)));
});

test.each(['hue_saturation', 'white_balance'])('%s leaves a gray clip alone', async (filter) => {
  expect(await afterStep([0.3], { filter }, 'gray')).toEqual([expect.closeTo(0.3, 3)]);
});

test.each(['hue_saturation', 'remove_cast', 'white_balance'])(
  '%s refuses a clip that has no chroma to change',
  (filter) => {
    expect(() => restored(makeTape(), [{ filter: 'linearize' }, { filter }])).toThrow(/red, green and blue/);
  },
);
