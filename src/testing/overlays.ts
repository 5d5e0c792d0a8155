// Things that tapes show and that are no fault, although they do not move with the picture behind them.
import type { Footage } from '../graph/footage.ts';
import { levelsOf } from './render.ts';
import { makeTape, type Scene, type Tape, type TapeOptions } from './tape.ts';

/** The luma at a place and time, or nothing where the background shows. */
export type Overlay = (x: number, y: number, time: number) => number | undefined;

/** The ten digits in cells of 3x5, one octal figure for each row. */
const DIGITS = [0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717];

/** White digits whose strokes are `size` samples thick, from the origin on. */
function lettering(digits: string, size: number, x: number, y: number): number | undefined {
  const [column, row] = [Math.floor(x / (2 * size)), Math.floor(y / size)];
  if (column < 0 || column >= 4 * digits.length || column % 4 === 3 || row < 0 || row > 4) return undefined;
  return (DIGITS[Number(digits[column >> 2])] >> (14 - 3 * row - (column % 4))) & 1 ? 235 : undefined;
}

const isShown = (time: number): boolean => time >= 2 && time < 5;

export const OVERLAYS = {
  'a stamp that comes and goes': (x, y, time) => (isShown(time) ? lettering('247', 2, x - 40, y - 60) : undefined),
  'a running counter': (x, y, time) => lettering(String(1207 + 137 * Math.floor(time)), 2, x - 30, y - 40),
  'crawling text': (x, y, time) => lettering('5720357', 2, x - 30 + 6 * time, y - 70),
  'still wires': (_, y, time) => (isShown(time) && [30, 60, 61].includes(y) ? 235 : undefined),
  'a sinking wire': (_, y, time) => (Math.abs(y - 30 - 4 * time) < 0.6 ? 20 : undefined),
  'a small fast thing': (x, y, time) =>
    Math.abs(x - 20 * time) < 6 && Math.abs(y - 20 - 8 * time) < 0.6 ? 235 : undefined,
} satisfies Record<string, Overlay>;

/** A coloured texture that drifts up and to the left. */
export const drifting: Scene = (plane, x, y, time) => {
  const [u, v] = [x + 2 * time, y + 3 * time];
  if (plane > 0) return 128 + 30 * Math.sin(u / 17 + v / 23 + 2 * plane);
  return 110 + 25 * Math.sin(u / 4 + 2 * Math.sin(v / 9)) + 20 * Math.sin(u / 11 - v / 5);
};

/** Seven frames of that texture under an overlay. */
export function overlaid(overlay: Overlay, options: TapeOptions = {}): Tape {
  const scene: Scene = (plane, x, y, time) =>
    (plane === 0 ? overlay(x, y, time) : undefined) ?? drifting(plane, x, y, time);
  return makeTape({ width: 128, height: 96, length: 7, scene, ...options });
}

const BLOCK = 16;

/** In 8-bit levels: the largest root mean square difference of any block, in any plane of these frames. */
export async function worstHarm(result: Footage, truth: Footage, frames: readonly number[]): Promise<number> {
  let worst = 0;
  for (const n of frames) {
    const [ours, theirs] = await Promise.all([levelsOf(result, n), levelsOf(truth, n)]);
    for (const [plane, { width, data }] of ours.entries()) {
      const sums = new Map<string, number>();
      data.forEach((level, i) => {
        const block = [i % width, i / width].map((place) => Math.floor(place / BLOCK)).join();
        sums.set(block, (sums.get(block) ?? 0) + (level - theirs[plane].data[i]) ** 2);
      });
      worst = Math.max(worst, ...sums.values());
    }
  }
  return Math.sqrt(worst) / BLOCK;
}
