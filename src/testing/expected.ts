// Holds filters to the results that vs-jetpack gives on a seeded synthetic picture. tools/pack-expected.js stores them.
import { expect, test } from 'vitest';
import type { Footage } from '../graph/footage.ts';
import { valueOf } from '../graph/ratio.ts';
import { openY4m } from '../media/y4m/reader.ts';
import type { Step } from '../recipe/recipe.ts';
import { distances, levelsOf, restored } from './render.ts';

interface Entry {
  readonly name: string;
  readonly bytes: number;
}

interface Case extends Entry {
  readonly input: string;
  readonly steps: readonly Step[];
  /** How far a sample may be from the expected one, in 8-bit levels. */
  readonly tolerance: number;
  /** The share of samples that may be further off, for filters that choose between candidates on a near tie. */
  readonly outliers: number;
  /** Luma samples left unchecked at each border. */
  readonly margin: number;
}

const PACKS = import.meta.glob<string>('./expected/*.pack', { query: '?url', import: 'default' });

function undoDifferences(split: Uint8Array, bytes: number): File {
  const count = split.length / 2;
  const words = new Uint16Array(count);
  for (let i = 0; i < count; i++) words[i] = (i > 0 ? words[i - 1] : 0) + split[i] + 256 * split[count + i] - 128;
  return new File([new Uint8Array(words.buffer, bytes % 2)], 'expected.y4m');
}

async function unpack<Listed extends Entry>(pack: string): Promise<(Listed & { file: File })[]> {
  const packed = await (await fetch(await PACKS[`./expected/${pack}.pack`]())).blob();
  const stream = packed.stream().pipeThrough(new DecompressionStream('gzip'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let end = bytes.indexOf(10) + 1;
  const entries = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))) as Listed[];
  return entries.map((entry) => {
    const split = bytes.subarray(end, (end += entry.bytes + (entry.bytes % 2)));
    return { ...entry, file: undoDifferences(split, entry.bytes) };
  });
}

function shapeOf({ format: { width, height, layout, rate, fieldOrder }, length }: Footage): unknown {
  return { width, height, layout, rate: valueOf(rate), fieldOrder, length };
}

async function compare(actual: Footage, expected: Footage, { tolerance, outliers, margin }: Case): Promise<void> {
  expect(shapeOf(actual)).toEqual(shapeOf(expected));
  const { width, height } = expected.format;
  const errors: number[][] = [];
  for (let n = 0; n < expected.length; n++) {
    const [ours, theirs] = await Promise.all([levelsOf(actual, n), levelsOf(expected, n)]);
    theirs.forEach((plane, index) => {
      const margins = [plane.width / width, plane.height / height].map((share) => Math.ceil(margin * share));
      errors.push(distances(ours[index], plane, margins));
    });
  }
  const all = errors.flat();
  const off = all.filter((error) => error > tolerance);
  const worst = off.reduce((a, b) => Math.max(a, b), 0);
  expect(off.length, `samples off by up to ${worst} levels`).toBeLessThanOrEqual(outliers * all.length);
}

/** Declares a test for each stored case of the family. */
export async function testExpectedResults(family: string): Promise<void> {
  const [inputs, cases] = await Promise.all([unpack('inputs'), unpack<Case>(family)]);
  for (const entry of cases) {
    test(`${entry.name} gives vs-jetpack's result`, async () => {
      const [input] = inputs.filter(({ name }) => name === entry.input);
      await compare(restored(await openY4m(input.file), entry.steps), await openY4m(entry.file), entry);
    });
  }
}
