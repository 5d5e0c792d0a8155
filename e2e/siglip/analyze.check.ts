// The built command, with SigLIP, on a drawn tape that `simulate_tape` damages.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';

const [WIDTH, HEIGHT, LENGTH] = [320, 240, 32];
const FRAMES = Array.from({ length: LENGTH }, (_, n) => n);
const FRAME_BYTES = 'FRAME\n'.length + 3 * WIDTH * HEIGHT;

/** The subject changes with every frame, so the nearest frames in time are the wrong references. */
const subjectOf = (n) => (n % 2 ? 'ball' : 'cross');

/** Y, Cb and Cr of a house behind a fence, with a red subject that drifts across the sky. */
function colourAt(x, y, n) {
  const [across, down] = [Math.abs(x - 230 - n / 2), Math.abs(y - 75)];
  const isCross = Math.min(across, down) < 13 && Math.max(across, down) < 42;
  if (subjectOf(n) === 'ball' ? Math.hypot(across, down) < 35 : isCross) return [100, 100, 210];
  if (y > 170 && y < 215 && (x % 24 < 8 || Math.abs(y - 185) < 3)) return [225, 128, 128];
  if (y > 100 && y < 130 && Math.abs(Math.abs(x - 90) - 25) < 12) return [70, 150, 115];
  if (y > 85 && y < 165 && Math.abs(x - 90) < 55) return [200, 100, 140];
  if (y <= 85 && Math.abs(x - 90) < 1.4 * (y - 38)) return [75, 110, 160];
  return y > 155 ? [150 - y / 5, 90, 105] : [150 + y / 3, 165 - y / 8, 105];
}

function drawFrame(n) {
  const planes = Buffer.alloc(3 * WIDTH * HEIGHT);
  for (let at = 0; at < WIDTH * HEIGHT; at++) {
    colourAt(at % WIDTH, Math.floor(at / WIDTH), n).forEach((level, k) => (planes[k * WIDTH * HEIGHT + at] = level));
  }
  return Buffer.concat([Buffer.from('FRAME\n'), planes]);
}

const cwd = mkdtempSync(join(tmpdir(), 'retrace-siglip-'));
const retrace = (...args) => promisify(execFile)(process.execPath, [resolve('dist/cli/retrace.js'), ...args], { cwd });
let report, damaged, clean;

beforeAll(async () => {
  const frames = FRAMES.map(drawFrame);
  const header = Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F25:1 Ip A1:1 C444\n`);
  writeFileSync(join(cwd, 'clean.y4m'), Buffer.concat([header, ...frames]));
  const steps = [{ filter: 'simulate_tape', seed: 1, share: 0.25 }];
  writeFileSync(join(cwd, 'recipe.json'), JSON.stringify({ version: 1, steps }));
  await retrace('restore', 'clean.y4m', '-o', 'tape.y4m', '--recipe', 'recipe.json');

  const tape = readFileSync(join(cwd, 'tape.y4m')).subarray(-LENGTH * FRAME_BYTES);
  clean = FRAMES.filter((n) => frames[n].equals(tape.subarray(n * FRAME_BYTES, (n + 1) * FRAME_BYTES)));
  damaged = FRAMES.filter((n) => !clean.includes(n));
  expect(damaged).toHaveLength(LENGTH / 4);
  report = JSON.parse((await retrace('analyze', 'tape.y4m', '--clip-model', inject('siglip').model)).stdout);
}, 600_000);

afterAll(() => rmSync(cwd, { recursive: true }));

test('every damaged frame ranks above every clean one, and the threshold parts them', () => {
  const { scorer, damage, threshold } = report;
  expect([scorer, damage.length]).toEqual(['clip', LENGTH]);
  expect(Math.min(...damaged.map((n) => damage[n]))).toBeGreaterThan(Math.max(...clean.map((n) => damage[n])));
  expect(FRAMES.filter((n) => damage[n] >= threshold)).toEqual(damaged);
});

test('every frame has five references, all of them clean', () => {
  expect(report.references.map(({ length }) => length)).toEqual(FRAMES.map(() => 5));
  expect(report.references.flat().filter((n) => !clean.includes(n))).toEqual([]);
});

test("a frame's best references show its own subject, though other clean frames are nearer in time", () => {
  const subjects = report.references.map((references) => references.slice(0, 2).map(subjectOf));
  expect(subjects).toEqual(FRAMES.map((n) => [subjectOf(n), subjectOf(n)]));
});
