// The published rules of error diffusion, as data.

export interface Diffusion {
  /** Whether every second row is scanned from right to left. */
  readonly serpentine: boolean;
  /** The neighbours that take a share of a sample's error. */
  readonly taps: readonly (readonly [ahead: number, below: number])[];
  /** The share for each tap. Several sets divide the span between two codes evenly. */
  readonly weights: readonly (readonly number[])[];
}

/** The rows are five wide, and the sample is in the middle of the first. */
function fixed(divisor: number, ...rows: readonly (readonly number[])[]): Diffusion {
  const cells = rows.flatMap((row, below) => row.map((part, column) => ({ part, tap: [column - 2, below] as const })));
  const used = cells.filter(({ part }) => part > 0);
  return { serpentine: false, taps: used.map(({ tap }) => tap), weights: [used.map(({ part }) => part / divisor)] };
}

/**
 * The key levels of Ostromoukhov's "A Simple and Efficient Error-Diffusion Algorithm" (SIGGRAPH 2001), each with its
 * parts for the next sample, the one below and behind, and the one below. The paper's table is linear between them.
 */
const KEY_LEVELS: readonly (readonly [level: number, parts: readonly number[]])[] = [
  [0, [13, 0, 5]],
  [1, [13, 0, 5]],
  [2, [21, 0, 10]],
  [3, [7, 0, 4]],
  [4, [8, 0, 5]],
  [10, [7, 3, 3]],
  [22, [3, 2, 1]],
  [32, [20, 10, 19]],
  [64, [11, 10, 0]],
  [72, [5, 7, 1]],
  [77, [4, 1, 1]],
  [85, [4, 1, 1]],
  [95, [5, 3, 2]],
  [107, [5, 3, 2]],
  [127, [4, 1, 1]],
];

function ostromoukhovWeights(level: number): number[] {
  const next = KEY_LEVELS.findIndex(([key]) => key >= Math.max(level, 1));
  const [[from, first], [to, second]] = KEY_LEVELS.slice(next - 1);
  const share = (parts: readonly number[], tap: number): number => parts[tap] / parts.reduce((sum, part) => sum + part);
  return first.map((_, tap) => ((to - level) * share(first, tap) + (level - from) * share(second, tap)) / (to - from));
}

const FLOYD_STEINBERG = fixed(16, [0, 0, 0, 7, 0], [0, 3, 5, 1, 0]);

export const DIFFUSIONS = {
  error_diffusion: FLOYD_STEINBERG,
  error_diffusion_fmtc: { ...FLOYD_STEINBERG, serpentine: true },
  sierra_2_4a: fixed(4, [0, 0, 0, 2, 0], [0, 1, 1, 0, 0]),
  stucki: fixed(42, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]),
  atkinson: fixed(8, [0, 0, 0, 1, 1], [0, 1, 1, 1, 0], [0, 0, 1, 0, 0]),
  ostromoukhov: {
    serpentine: true,
    taps: [
      [1, 0],
      [-1, 1],
      [0, 1],
    ],
    weights: Array.from({ length: 256 }, (_, level) => ostromoukhovWeights(Math.min(level, 255 - level))),
  },
} satisfies Record<string, Diffusion>;
