import { expect, test } from 'vitest';
import { type KernelName, kernelNamed } from '../filters/scale/kernel-names.ts';
import { scalingMatrix } from '../filters/scale/weights.ts';
import type { Footage } from '../graph/footage.ts';
import { built } from '../testing/graph.ts';
import { makeTape } from '../testing/tape.ts';
import { findNativeSize } from './native-size.ts';

const tape = makeTape({
  width: 90,
  height: 60,
  layout: 'gray',
  length: 1,
  scan: 'progressive',
  noise: { luma: 3, chroma: 0 },
});

function scaledLines(lines: number[][], to: number, kernel: KernelName) {
  const from = lines[0].length;
  const rows = scalingMatrix({ from, to, origin: 0, step: from / to }, kernelNamed(kernel)).rows();
  // The result comes out turned, ready for the other direction.
  return rows.map((terms) =>
    lines.map((line) => terms.reduce((sum, { index, weight }) => sum + weight * line[index], 0)),
  );
}

async function enlarged(width: number, height: number, kernel: KernelName, pillar = 0): Promise<Footage> {
  const small = await tape.picture(0);
  const rows = Array.from({ length: 60 }, (_, y) => [...small.subarray(90 * y, 90 * (y + 1))]);
  const bar = new Array<number>(pillar).fill(16);
  const large = scaledLines(scaledLines(rows, width, kernel), height, kernel).flatMap((row) => [
    ...bar,
    ...row,
    ...bar,
  ]);
  const picture = new Uint8Array(Uint8ClampedArray.from(large));
  const format = { ...tape.format, width: width + 2 * pillar, height };
  return { format, coding: tape.coding, length: 1, picture: () => Promise.resolve(picture) };
}

const search = (footage: Footage) => findNativeSize(footage, new AbortController().signal);

test.each(['bilinear', 'catrom', 'lanczos'] as const)('names the size, and %s as the kernel', async (kernel) => {
  expect(await search(await enlarged(180, 135, kernel))).toMatchObject({ scaled: true, width: 90, height: 60, kernel });
});

test('finds a picture that was only stretched sideways', async () => {
  const found = await search(await enlarged(131, 60, 'catrom'));
  expect(found).toMatchObject({ width: 90, height: 60, across: { native: 90 }, down: { native: null } });
});

test('offers steps that take a picture between black bars back to its size', async () => {
  const { steps } = await search(await enlarged(192, 144, 'catrom', 32));
  expect(steps[0]).toEqual({ filter: 'crop', left: 32, right: 32 });
  expect(built(steps, { width: 256, height: 144 }).format).toMatchObject({ width: 90, height: 60 });
});

test.each([
  ['a picture that was never scaled', tape],
  ['a blank picture', { ...tape, picture: () => Promise.resolve(new Uint8Array(90 * 60).fill(99)) }],
  ['a tiny picture', makeTape({ width: 4, height: 2, length: 1 })],
])('says that %s shows no enlargement', async (_, footage) => {
  expect(await search(footage)).toMatchObject({ scaled: false, kernel: null, steps: [] });
});
