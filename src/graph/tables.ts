import type { Ratio } from './ratio.ts';

export type Order = 'tff' | 'bff';

/** A plane's darkest, mean and brightest sample in all of a scene's frames, in the engine's units. */
export interface PlaneLevels {
  readonly min: number;
  readonly average: number;
  readonly max: number;
}

export interface Scene {
  readonly first: number;
  /** Which field comes first, if the tape shows it. */
  readonly order?: Order;
  /** For each plane that the source has. */
  readonly levels: readonly PlaneLevels[];
}

/** What a scorer made of each frame. */
export interface Damage {
  /** A frame that scores below this is clean. */
  readonly threshold: number;
  scoreAt(frame: number): number;
  /** The cosine between two frames' embeddings. */
  similarity(a: number, b: number): number;
}

/** What steps can know of the whole source, by the source's own frame numbers. */
export interface Tables {
  /** Tables with equal keys hold equal values. */
  readonly key: string;
  readonly rate: Ratio;
  readonly height: number;
  /** The number of frames. */
  readonly length: number;
  /** The tape is scored only if a step reads this while it is built, so it must not wait for a frame to do so. */
  readonly damage: Damage;
  /** In order, from frame 0. */
  readonly scenes: readonly Scene[];
  /** How much a frame differs from the one before: a mean square, in 8-bit levels. */
  changeAt(frame: number): number;
  /** Whether a field shows the same picture as the one before it, when fields are counted in this order. */
  continuesPicture(field: number, order: Order): boolean;
}

export const UNDAMAGED: Damage = { threshold: 1, scoreAt: () => 0, similarity: () => 0 };

/** What stands in for a tape that has not been read yet: one clean scene, in which every field is a picture of its own. */
export const blankTables = ({ rate, height }: Pick<Tables, 'rate' | 'height'>): Tables => ({
  key: 'blank',
  rate,
  height,
  length: 0,
  damage: UNDAMAGED,
  scenes: [{ first: 0, levels: [] }],
  changeAt: () => 0,
  continuesPicture: () => false,
});
