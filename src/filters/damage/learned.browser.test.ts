import { expect, test, vi } from 'vitest';
import { offset } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import type { Footage } from '../../graph/footage.ts';
import { renderedFootage } from '../../graph/output.ts';
import { sourceClip } from '../../graph/source.ts';
import { Network } from '../../models/network.ts';
import { distances, levelsOf, psnr, renderer, restored } from '../../testing/render.ts';
import { labelled, waves } from '../../testing/survey.ts';
import { makeTape, splice } from '../../testing/tape.ts';
import { corrected, TILING } from './learned.ts';
import sampleUrl from './restorer-sample.bin?url';
import { INPUTS } from './window.ts';

const SIXTEEN_BITS = { depth: 16, range: 'limited' } as const;

/** The first frames of the footage, as the network's inputs. */
function windowFrom(footage: Footage): Clip[] {
  const clip = sourceClip(footage, crypto.randomUUID());
  return INPUTS.map((_, n) => mapPlanes(clip, (channel) => offset(channel, n)));
}

const rendered = (clip: Clip): Footage => renderedFootage(renderer, clip, SIXTEEN_BITS);

async function largestDistance(a: Footage, n: number, b: Footage, m: number): Promise<number> {
  const [ours, theirs] = await Promise.all([levelsOf(a, n), levelsOf(b, m)]);
  return Math.max(...ours.flatMap((plane, k) => distances(plane, theirs[k])));
}

/** tools/restorer/export.py writes a frame for each input, and then PyTorch's result. A line holds Y, Cb and Cr. */
async function storedSample(): Promise<Footage> {
  const [width, height, length] = [72, 20, INPUTS.length + 1];
  const samples = new Uint16Array(await (await fetch(sampleUrl)).arrayBuffer());
  const partOf = (n: number, from: number, to: number): number[] =>
    Array.from({ length: height }, (_, y) => 2 * width * (n * height + y)).flatMap((line) => [
      ...samples.subarray(line + from * width, line + to * width),
    ]);
  const picture = (n: number) =>
    Promise.resolve(
      new Uint8Array(Uint16Array.from([...partOf(n, 0, 1), ...partOf(n, 1, 1.5), ...partOf(n, 1.5, 2)]).buffer),
    );
  const { format } = makeTape({ width, height, length, scan: 'progressive', layout: '4:2:2' });
  return { format, length, coding: SIXTEEN_BITS, picture };
}

test('the network gives what it gives in PyTorch', async () => {
  const sample = await storedSample();
  const result = rendered(corrected(windowFrom(sample)));
  expect(await largestDistance(sample, 0, sample, INPUTS.length)).toBeGreaterThan(5);
  expect(await largestDistance(result, 0, sample, INPUTS.length)).toBeLessThan(0.05);
});

test('tiles give the same picture as the whole', async () => {
  const window = windowFrom(
    makeTape({ width: 500, height: 16, length: 9, layout: 'gray', noise: { luma: 8, chroma: 0 } }),
  );
  const [whole, tiled] = [TILING, { ...TILING, tile: { width: 448, height: 64 } }].map((tiling) =>
    rendered(corrected(window, tiling)),
  );
  expect(await largestDistance(whole, 0, tiled, 0)).toBeLessThan(0.01);
});

const SMALL = { width: 126, height: 94, length: 5, scan: 'bff', tag: 'bff', layout: '4:2:0' } as const;
const [REPAIR, LEARNED] = [{ filter: 'repair_damage' }, { filter: 'learned_repair' }];
const only = (footage: Footage, n: number) => splice(1, () => [footage, n]);

test('a thing that no other picture shows is kept', async () => {
  const flat = { width: 64, height: 48, length: 9, layout: 'gray' } as const;
  const [ground, wing] = [160, 40].map((shade) =>
    makeTape({ ...flat, scene: (_, x, y) => (Math.abs(x - y - 8) < 6 ? shade : 160) }),
  );
  const result = rendered(corrected(windowFrom(splice(9, (n) => [n < 2 ? wing : ground, n]))));
  expect(await psnr(only(ground, 0), only(wing, 0))).toBeLessThan(15);
  expect(await psnr(only(result, 0), only(wing, 0))).toBeGreaterThan(33);
});

test('it improves on the repair of a damaged frame, and never sees a clean one', async () => {
  using runs = vi.spyOn(Network.prototype, 'run');
  const tape = makeTape(SMALL);
  const [repaired, refined] = [[REPAIR], [REPAIR, LEARNED]].map((steps) =>
    restored(tape, [{ filter: 'simulate_tape', ranges: [[2, 2]] }, ...steps], { tables: labelled('..x..') }),
  );
  expect(await largestDistance(refined, 1, tape, 1)).toBe(0);
  expect(runs).not.toHaveBeenCalled();
  for (const plane of [0, 1]) {
    const score = (footage: Footage) => psnr(only(footage, 2), only(tape, 2), plane);
    expect(await score(refined)).toBeGreaterThan((await score(repaired)) + 0.5);
  }
});

test('it keeps to the marks of the repair before it, and to the scores if there is none', async () => {
  const tape = makeTape(SMALL);
  const change = (steps: object[]) => largestDistance(restored(tape, steps, { tables: labelled('..x..') }), 2, tape, 2);
  expect(await change([{ ...REPAIR, clean: [[2, 2]] }, LEARNED])).toBe(0);
  expect(await change([LEARNED])).toBeGreaterThan(0);
});

test('a plane that is not chosen stays as the repair left it', async () => {
  const tape = makeTape(SMALL);
  const [repaired, refined] = await Promise.all(
    [[REPAIR], [REPAIR, { ...LEARNED, planes: [0] }]].map((steps) =>
      levelsOf(
        restored(tape, [{ filter: 'simulate_tape', ranges: [[2, 2]] }, ...steps], { tables: labelled('..x..') }),
        2,
      ),
    ),
  );
  expect(refined[0]).not.toEqual(repaired[0]);
  expect(refined.slice(1)).toEqual(repaired.slice(1));
});

test('nothing that it is given comes from across a cut', async () => {
  const [tape, other] = [makeTape(SMALL), makeTape({ ...SMALL, scene: waves(1) })];
  const spliced = splice(5, (n) => [n === 2 ? tape : other, n]);
  for (const show of ['reference_1', 'before_2', 'after_2']) {
    const shown = restored(spliced, [{ ...LEARNED, show }], { tables: labelled('..x..') });
    expect(await largestDistance(shown, 2, tape, 2)).toBeLessThan(0.01);
  }
});
