import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edited, surveyed, waves } from '../testing/survey.ts';
import { makeTape, splice } from '../testing/tape.ts';
import { analyze } from './analyze.ts';

const NOISY = { noise: { luma: 3, chroma: 0 }, jitter: 0.3, dropouts: 0.005 };
const take = (seed, options) =>
  makeTape({ width: 160, height: 120, layout: 'gray', length: 200, seed, scene: waves(seed), ...NOISY, ...options });
const findingsOf = async (tape) => (await surveyed(tape)).refine(await analyze(tape));

describe('cuts', () => {
  test('are found at their frames, around a short scene and a blue screen too', async () => {
    const blue = take(0, { scene: () => 41 });
    const tape = edited([take(1), 9], [take(2), 4], [take(3), 14], [blue, 14], [take(4), 8]);
    expect((await findingsOf(tape)).scenes).toEqual([0, 9, 13, 27, 41]);
  });

  test('are not found where a burst of damage ends the tape', async () => {
    const torn = take(1, { noise: { luma: 12, chroma: 0 }, jitter: 12, dropouts: 0.6 });
    expect((await findingsOf(edited([take(1), 12], [torn, 1, 12]))).scenes).toEqual([0]);
  });

  const lit = (light) => ({ scene: (...place) => Math.min(255, light(waves(1)(...place), place[3])) });
  test.each([
    ['a flash', 1, lit((level) => 2 * level + 90)],
    ['a white-out', 3, lit(() => 255)],
    ['snow', 5, { scene: () => 128, noise: { luma: 45, chroma: 0 } }],
    ['heavy damage', 7, { noise: { luma: 12, chroma: 0 }, jitter: 3, dropouts: 0.3 }],
    ['a whip pan', 8, { scene: waves(1, 45) }],
  ])('are not found in %s', async (_, length, options) => {
    const tape = edited([take(1), 8], [take(1, options), length, 8], [take(1), 8, 8 + length]);
    expect((await findingsOf(tape)).scenes).toEqual([0]);
  });
});

test('each scene has its levels', async () => {
  const { tables } = await surveyed(
    edited([take(1, { scene: () => 16 + 219 / 4, noise: { luma: 0, chroma: 0 }, dropouts: 0 }), 4], [take(2), 4]),
  );
  const [[flat], [wavy]] = tables.scenes.map(({ levels }) => levels);
  for (const level of Object.values(flat)) expect(level).toBeCloseTo(0.25, 2);
  expect([wavy.min < 0.2, wavy.max > 0.75]).toEqual([true, true]);
});

test('the field order is found scene by scene', async () => {
  const scans = ['tff', 'bff', 'progressive', 'tff'];
  const { scan, stretches } = await findingsOf(edited(...scans.map((scan, k) => [take(k + 1, { scan }), 10])));
  expect(scan).toBe('tff');
  expect(stretches).toMatchObject(scans.map((field_order, k) => ({ first: 10 * k, last: 10 * k + 9, field_order })));
});

test('noise falls into classes, and a uniform tape keeps what the samples found', async () => {
  const tapeOf = (...sigmas) => edited(...sigmas.map((luma, k) => [take(k + 1, { noise: { luma, chroma: 0 } }), 13]));
  const { stretches } = await findingsOf(tapeOf(2, 7, 7.5, 2.2));
  expect(stretches.map(({ first }) => first)).toEqual([0, 13, 39]);
  expect(stretches[2].noise).toBe(stretches[0].noise);
  expect(stretches[1].noise.luma / stretches[0].noise.luma).toBeGreaterThan(2.5);

  const uniform = tapeOf(4, 4.5, 3.6);
  expect((await findingsOf(uniform)).stretches).toMatchObject([{ noise: (await analyze(uniform)).noise }]);
});

test.each(['tff', 'bff'])('film with edits is found as %s telecine', async (scan) => {
  const [a, b] = [1, 2].map((seed) => take(seed, { scan, telecine: true }));
  const found = await findingsOf(edited([a, 13], [b, 14, 2]));
  expect(found).toMatchObject({ scan: 'telecine', field_order: scan, duplicates: false });
});

describe('duplicates', () => {
  const pictures = take(1);
  const padded = (share, rate) => {
    const tape = splice(48, (n) => [pictures, Math.floor(n * share(n))]);
    return { ...tape, format: { ...tape.format, rate } };
  };

  test.each([
    [
      [50, 1],
      [60, 1],
    ],
    [
      [24000, 1001],
      [30000, 1001],
    ],
    [
      [25, 2],
      [25, 1],
    ],
  ])('show %j fps within %j', async (own, rate) => {
    const tape = padded(() => own[0] / own[1] / (rate[0] / rate[1]), rate);
    expect((await analyze(tape)).duplicates).toBe(true);
    expect((await findingsOf(tape)).picture_rate).toEqual(own);
  });

  test('in one part of a tape do not lower the rate of the rest', async () => {
    const tape = edited([padded(() => 0.5, [30000, 1001]), 48], [take(2), 32]);
    expect((await findingsOf(tape)).picture_rate).toBeUndefined();
  });
});

test('any shape and length is covered by its stretches', async () => {
  const side = fc.integer({ min: 1, max: 24 });
  const shapes = fc.record({
    width: side,
    height: side,
    length: fc.integer({ min: 1, max: 7 }),
    layout: fc.constantFrom('gray', '4:1:1', '4:2:0'),
  });
  const property = fc.asyncProperty(shapes, async (shape) => {
    const { scenes, stretches } = await findingsOf(makeTape({ ...NOISY, ...shape }));
    expect([scenes[0], stretches[0].first, stretches.at(-1).last]).toEqual([0, 0, shape.length - 1]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
