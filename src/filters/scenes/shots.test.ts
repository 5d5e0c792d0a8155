import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceClip } from '../../graph/source.ts';
import { blankTables } from '../../graph/tables.ts';
import { buildClip, needsTables } from '../../recipe/build.ts';
import { makeTape } from '../../testing/tape.ts';
import { cutsOf } from './shots.ts';

const source = sourceClip(makeTape({ length: 100, tag: 'tff' }), 'tape');
const CUTS = [0, 17, 40, 63, 81];
const tables = {
  ...blankTables(source.format),
  scenes: CUTS.map((first) => ({ first, levels: [] })),
  changeAt: (n) => (n % 5 === 3 ? 0 : 9),
};
const build = (...steps) => buildClip({ version: 1, steps }, source, { tables });

test('cuts follow trims, splices and deinterlacing', () => {
  expect(cutsOf(build({ filter: 'trim', first: 20, last: 70 }, { filter: 'bwdif' }), { tables })).toEqual([0, 40, 86]);
  const insert = [
    { filter: 'trim', first: 60, length: 10, id: 'piece' },
    { filter: 'insert_clip', clip: 'source', insert: 'piece', start_frame: 5 },
  ];
  expect(cutsOf(build(...insert), { tables })).toEqual([0, 5, 8, 15, 17, 40, 63, 81]);
});

test('whatever is trimmed, dropped or repeated, a cut is where the picture changes scene', () => {
  const step = fc.oneof(
    fc.record({ filter: fc.constant('trim'), first: fc.nat(9) }),
    fc.record({ filter: fc.constant('change_fps'), fps: fc.tuple(fc.integer({ min: 20, max: 70 }), fc.constant(1)) }),
  );
  const first = fc.constantFrom([], [{ filter: 'remove_duplicates', fps: [24000, 1001] }]);
  const property = fc.property(first, fc.array(step, { maxLength: 3 }), (opening, steps) => {
    const clip = build(...opening, ...steps);
    const sceneAt = (n) => CUTS.findLast((cut) => cut <= clip.channels[0].at(n).frame);
    const changes = [...Array(clip.length).keys()].filter((n) => n === 0 || sceneAt(n) !== sceneAt(n - 1));
    expect(cutsOf(clip, { tables })).toEqual(changes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [{ filter: 'blur', matrix: 'mean', mode: 'temporal' }, undefined],
  [{ filter: 'blur', matrix: 'mean', mode: 'temporal', scenechange: true }, 'scenes'],
  [{ filter: 'rescale', height: 72, kernel: 'catrom', stabilize: true, scenechanges: [4] }, undefined],
  [{ filter: 'rescale', height: 72, kernel: 'catrom', stabilize: true }, 'scenes'],
  [{ filter: 'inverse_telecine' }, 'scenes'],
  [{ filter: 'inverse_telecine', enabled: false }, undefined],
  [{ filter: 'mc_denoise' }, undefined],
  [{ filter: 'repair_damage' }, 'damage'],
])('%j has the whole tape read for: %s', (step, expected) => {
  expect(needsTables({ version: 1, steps: [step] }, source, {})).toBe(expected);
});

test('steps that undo a cadence keep the duration, and must come before a change of rate', () => {
  for (const step of [{ filter: 'inverse_telecine' }, { filter: 'remove_duplicates', fps: [24000, 1001] }]) {
    expect(build(step).timeline).toEqual([{ start: 0, duration: expect.closeTo(source.timeline[0].duration, 6) }]);
    expect(() => build({ filter: 'bwdif' }, step)).toThrow('Put it before the steps that change the rate.');
  }
  expect(() => build({ filter: 'remove_duplicates', fps: [50, 1] })).toThrow("at most the clip's 30000/1001");
});
