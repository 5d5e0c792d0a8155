// Runs recipes in browser tests, and measures what comes out.
import type { Supplies } from '../filters/filter.ts';
import type { Footage } from '../graph/footage.ts';
import type { Size } from '../graph/format.ts';
import { renderedFootage } from '../graph/output.ts';
import { picturePlanes } from '../graph/picture.ts';
import { Renderer } from '../graph/renderer.ts';
import { sourceClip } from '../graph/source.ts';
import { buildClip } from '../recipe/build.ts';
import { RECIPE_VERSION, type Step } from '../recipe/recipe.ts';

/** One for all tests, so that each shader compiles once. */
export const renderer = new Renderer();

/** What the steps make of the footage, in 16 bits. */
export function restored(footage: Footage, steps: readonly Step[], supplies?: Supplies): Footage {
  const clip = buildClip({ version: RECIPE_VERSION, steps }, sourceClip(footage, crypto.randomUUID()), supplies);
  return renderedFootage(renderer, clip, { ...footage.coding, depth: 16 });
}

export interface Levels extends Size {
  /** Row after row, in 8-bit levels with their fractions. */
  readonly data: Float32Array;
}

export async function levelsOf(footage: Footage, n: number): Promise<Levels[]> {
  const { buffer, byteOffset } = await footage.picture(n);
  const Codes = footage.coding.depth > 8 ? Uint16Array : Uint8Array;
  return picturePlanes(footage.format, footage.coding).map(({ width, height, offset }) => {
    const codes = new Codes(buffer, byteOffset + offset, width * height);
    return { width, height, data: Float32Array.from(codes, (code) => code / 2 ** (footage.coding.depth - 8)) };
  });
}

/** The distance between two planes at each sample that is clear of the margins. */
export function distances(a: Levels, b: Levels, [across, down]: readonly number[] = [0, 0]): number[] {
  const found: number[] = [];
  for (let y = down; y < a.height - down; y++) {
    for (let x = across; x < a.width - across; x++)
      found.push(Math.abs(a.data[y * a.width + x] - b.data[y * a.width + x]));
  }
  return found;
}

/** In decibels, over all frames of one plane, without a margin of eight samples. */
export async function psnr(a: Footage, b: Footage, plane = 0): Promise<number> {
  let squares = 0;
  for (let n = 0; n < a.length; n++) {
    const [ours, theirs] = await Promise.all([levelsOf(a, n), levelsOf(b, n)]);
    const errors = distances(ours[plane], theirs[plane], [8, 8]);
    squares += errors.reduce((sum, error) => sum + error * error, 0) / errors.length;
  }
  return 10 * Math.log10((255 * 255 * a.length) / squares);
}
