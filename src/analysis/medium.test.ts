import { expect, test } from 'vitest';
import { suggest } from '../recipe/presets.ts';
import { makeTape, VHS } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const SHAPE = { width: 360, height: 240, length: 2 };
const IN_PLACE = { ...VHS, chromaShift: { x: 0, y: 0 } };
const BLANKING = { borders: { left: 8, top: 0, right: 6, bottom: 0 } };
const mediumOf = async (options, known) => (await analyze(makeTape({ ...SHAPE, ...options }), known)).medium;

test.each([
  ['an everyday VHS', VHS],
  ['one whose colour is in place', IN_PLACE],
  ['one whose noise a codec has removed', { bleed: 7, sharpening: 0.5, layout: '4:2:0', ...BLANKING }],
  ['one in black and white', { ...IN_PLACE, layout: 'gray', headSwitch: 6 }],
])('%s is analogue', async (_, options) => {
  expect(await mediumOf(options)).toBe('analogue');
});

test('a tape that was digitized as DV is analogue', async () => {
  const options = { ...IN_PLACE, ...BLANKING, headSwitch: 6, layout: '4:1:1', scan: 'bff' };
  expect(await mediumOf(options, { codec: 'dvvideo' })).toBe('analogue');
});

test.each([
  ['a clean picture', {}],
  ['a pillarbox', { borders: { left: 44, top: 0, right: 44, bottom: 0 } }],
  ['a camcorder that sharpens', { sharpening: 0.5, layout: '4:1:1', scan: 'bff' }],
  ['blinds', { scene: (plane, x, y) => (y % 14 < 2 ? [20, 128, 128][plane] : [120 + x / 9, 100, 170][plane]) }],
  ['a picture too small to show its bands', { width: 96, height: 72, layout: '4:2:0', scene: () => 128 }],
  ['a blank picture', { scene: () => 128 }],
])('%s is digital', async (_, options) => {
  expect(await mediumOf(options)).toBe('digital');
});

test("the user's word decides, and the steps follow it", async () => {
  const repairsDropouts = async (options, medium) => {
    const tape = makeTape({ ...SHAPE, ...options });
    const { steps } = suggest('auto', tape.format, await analyze(tape, { medium })).recipe;
    return steps.some(({ filter }) => filter === 'repair_dropouts');
  };
  expect([await repairsDropouts({}, 'analogue'), await repairsDropouts(VHS, 'digital')]).toEqual([true, false]);
});
