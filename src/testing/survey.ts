import { MEASURES } from '../analysis/survey/measures.ts';
import { Survey } from '../analysis/survey/survey.ts';
import { WholeTape } from '../analysis/whole-tape.ts';
import type { Footage } from '../graph/footage.ts';
import { blankTables, type Tables } from '../graph/tables.ts';
import { type Scene, splice } from './tape.ts';

export const surveyed = async (footage: Footage): Promise<WholeTape> =>
  new WholeTape(await new Survey(footage, MEASURES).run(), footage.format);

/** Tapes back to back, each from its own frame `from` on. */
export function edited(...parts: readonly (readonly [tape: Footage, length: number, from?: number])[]): Footage {
  const frames = parts.flatMap(([tape, length, from = 0]) =>
    Array.from({ length }, (_, n) => [tape, from + n] as const),
  );
  return splice(frames.length, (n) => frames[n]);
}

/** Drifting waves of light. Those of two seeds have nothing in common, as the generated tape's tiles have. */
export function waves(seed: number, speed = 3): Scene {
  const [slant, length] = [1.1 * seed, 9 + ((5 * seed) % 7)];
  const [across, down] = [Math.cos(slant) / length, Math.sin(slant) / length];
  return (plane, x, y, time) => {
    const [u, v] = [x + speed * time, y + 0.3 * speed * time];
    const [along, athwart] = [u * across + v * down, v * across - u * down];
    return plane === 0 ? 120 + 50 * Math.tanh(3 * Math.sin(along)) + 20 * Math.sin(0.7 * athwart + seed) : 128;
  };
}

/** The tables of a tape in which `x` is a damaged frame, `.` a clean one, and `|` a cut. */
export function labelled(tape: string): Tables {
  const [scenes, frames] = [tape.split('|'), tape.replaceAll('|', '')];
  return {
    ...blankTables({ rate: [30000, 1001], height: 480 }),
    key: tape,
    length: frames.length,
    scenes: scenes.map((_, scene) => ({ first: scenes.slice(0, scene).join('').length, levels: [] })),
    damage: { threshold: 0.5, scoreAt: (n) => Number(frames[n] === 'x'), similarity: () => 0 },
  };
}
