import { expect, test } from 'vitest';
import { distances, levelsOf, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

const [WIDTH, HEIGHT] = [96, 48];
const picture = (scene, more) => makeTape({ width: WIDTH, height: HEIGHT, layout: 'gray', scene, ...more });
const ramp = (distance) => Math.min(1, Math.max(0, distance + 0.5));

/** A sharp edge that drops one row in `run` columns. */
const slope = (run, contrast = 150) =>
  picture((_, x, y) => 40 + contrast * ramp(y - HEIGHT / 2 - (x - WIDTH / 2) / run));
const speck = picture((_, x, y) => (x === 40 && y === 20 ? 200 : 40));
const noise = picture(() => 120, { noise: { luma: 25, chroma: 0 } });

async function eedi2(tape, parameters) {
  const [luma] = await levelsOf(restored(tape, [{ filter: 'eedi2', tff: true, double_rate: false, ...parameters }]), 0);
  return luma;
}

/** The root mean square distance from the picture that still has both fields. */
async function error(tape, parameters) {
  const errors = distances(await eedi2(tape, parameters), (await levelsOf(tape, 0))[0], [16, 4]);
  return Math.sqrt(errors.reduce((sum, distance) => sum + distance ** 2, 0) / errors.length);
}

const count = ({ data }, matches) => data.filter(matches).length;
const edges = async (tape, parameters) => count(await eedi2(tape, { map: 1, ...parameters }), (level) => level === 235);
const links = async (tape, parameters) =>
  count(await eedi2(tape, { map: 3, ...parameters }), (level) => Math.abs(level - 125.5) > 1);

const UPRIGHT = { nt: 0 };

test.each([2, -3, 5, 12])('an edge that drops a row in %d columns is far closer than straight down', async (run) => {
  expect(await error(slope(run))).toBeLessThan(0.3 * (await error(slope(run), UPRIGHT)));
});

test('a hard edge grows no halo', async () => {
  expect(count(await eedi2(slope(7)), (level) => level < 40 || level > 190)).toBe(0);
});

test('mthresh is the contrast that makes an edge', async () => {
  const faint = slope(6, 20);
  expect(await edges(faint, { mthresh: 15, lthresh: 510, estr: 0 })).toBeGreaterThan(WIDTH);
  expect(await edges(faint, { mthresh: 30, lthresh: 510, estr: 0 })).toBe(0);
});

test('lthresh finds a thin line that mthresh misses', async () => {
  const line = picture((_, x) => (x === 40 ? 70 : 40));
  expect(await edges(line, { mthresh: 255, lthresh: 25, estr: 0 })).toBeGreaterThanOrEqual(HEIGHT);
  expect(await edges(line, { mthresh: 255, lthresh: 80, estr: 0 })).toBe(0);
});

test('vthresh drops faint edges and keeps strong ones', async () => {
  expect(await edges(slope(6, 20))).toBeGreaterThan(WIDTH);
  expect(await edges(slope(6, 20), { vthresh: 2000 })).toBe(0);
  expect(await edges(slope(6), { vthresh: 2000 })).toBeGreaterThan(WIDTH);
});

test('estr erases a speck from the edge map', async () => {
  expect(await edges(speck, { estr: 2 })).toBeGreaterThan(0);
  expect(await edges(speck, { estr: 6 })).toBe(0);
});

test('dstr grows the edge map', async () => {
  // The speck is an edge in three columns of two rebuilt rows and in one of the next two. Each row is shown twice.
  expect(await edges(speck, { dstr: 4 })).toBe(2 * (1 + 3 + 3 + 1));
  expect(await edges(speck, { dstr: 1 })).toBe(2 * (3 + 4 * 5 + 3));
});

test('maxd must span the run of an edge', async () => {
  expect(await error(slope(12), { maxd: 12 })).toBeLessThan(0.5 * (await error(slope(12), { maxd: 4 })));
});

test('nt lets a noisy edge be linked', async () => {
  const noisy = picture((_, x, y) => 40 + 150 * ramp(y - 16 - x / 6), { noise: { luma: 5, chroma: 0 } });
  expect(await links(noisy, { nt: 3 })).toBe(0);
  expect(await links(noisy, { nt: 20 })).toBeGreaterThan(WIDTH);
});

test('each pp check undoes links in noise, and none harms a true edge', async () => {
  const found = [];
  for (const pp of [0, 1, 2, 3]) {
    found.push(await links(noise, { pp }));
    expect(await error(slope(5), { pp })).toBeLessThan(0.3 * (await error(slope(5), UPRIGHT)));
  }
  const [unchecked, neighbours, corners, both] = found;
  expect(Math.max(neighbours, corners)).toBeLessThan(unchecked);
  expect(both).toBeLessThan(Math.min(neighbours, corners));
});

test.each([2, 3])('map %d shows a slope as a level about mid-gray', async (map) => {
  const { data } = await eedi2(slope(-6), { map, maxd: 12 });
  expect(data[0]).toBe(125.5);
  expect(data[(HEIGHT / 2) * WIDTH + WIDTH / 2 - 6]).toBe(16 + 219 * 0.75);
});

test('map 2 shows the links that pp undoes', async () => {
  expect(await links(noise, { map: 2 })).toBe(await links(noise, { pp: 0 }));
});

test('a map has no colour', async () => {
  const [, ...chroma] = await levelsOf(restored(makeTape(), [{ filter: 'eedi2', map: 1, tff: true }]), 0);
  expect(chroma.map((plane) => count(plane, (level) => level !== 128))).toEqual([0, 0]);
});
