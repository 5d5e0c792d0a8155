import type { Damage } from '../../graph/tables.ts';
import type { Frame } from '../plane.ts';
import type { Column, Measure } from '../survey/measure.ts';
import { inBursts } from './bursts.ts';
import { cosine, EMBEDDING_WIDTH, packEmbedding } from './embedding.ts';
import { findThreshold, type Scale } from './threshold.ts';

export interface Verdict {
  /** Higher is more damaged. */
  readonly score: number;
  /** Of any length. Frames that look alike point the same way. */
  readonly embedding: Float32Array;
}

/** Judges one frame at a time. */
export interface Scorer {
  readonly name: 'embedded' | 'clip';
  /** Scorers with equal keys give equal verdicts. */
  readonly key: string;
  readonly scale: Scale;
  judge(frame: Frame): Promise<Verdict>;
  /** Frees a model that is this scorer's alone. */
  release?(): Promise<void>;
}

/** A row is the score, then the packed embedding. */
export const damageMeasure = (scorer: Scorer): Measure<Verdict> => ({
  key: `damage-1-${scorer.key}`,
  width: 1 + EMBEDDING_WIDTH,
  reach: 0,
  sketch: (frame) => scorer.judge(frame),
  read: ([{ score, embedding }]) => [score, ...packEmbedding(embedding)],
});

/** What a scorer made of a whole tape. */
export class Scores implements Damage {
  readonly threshold: number;
  /** To four places, so that what is printed compares with the threshold as it does here. */
  readonly values: readonly number[];

  constructor(
    readonly scorer: Pick<Scorer, 'name' | 'key' | 'scale'>,
    private readonly column: Column,
  ) {
    const own = Array.from({ length: column.length }, (_, n) => column.at(n) || 0);
    this.values = inBursts(own, scorer.scale).map((score) => Math.round(1e4 * score) / 1e4);
    this.threshold = findThreshold(this.values, scorer.scale);
  }

  readonly scoreAt = (frame: number): number => this.values[frame] ?? 0;

  readonly similarity = (a: number, b: number): number => cosine(this.embeddingAt(a), this.embeddingAt(b));

  private embeddingAt(frame: number): Float32Array {
    return this.column.rows(frame, frame + 1).subarray(1);
  }
}
