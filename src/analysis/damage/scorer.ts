import type { Damage } from '../../graph/tables.ts';
import type { Frame } from '../plane.ts';
import type { Column, Measure } from '../survey/measure.ts';
import { weighBursts } from './bursts.ts';
import { cosine, EMBEDDING_WIDTH, packEmbedding } from './embedding.ts';
import { BOTH_CLEAN, judgePair, type PairOdds, TEMPORAL_KEY } from './temporal.ts';
import { findThreshold, relativeScores, type Scale } from './threshold.ts';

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
  /** Only for scores that mean nothing by themselves. Without it, they are log-odds. */
  readonly scale?: Scale;
  /** The floats in which an embedding is kept, if the usual ones are too few. */
  readonly embeddingWidth?: number;
  judge(frame: Frame): Promise<Verdict>;
  /** Frees a model that is this scorer's alone. */
  release?(): Promise<void>;
}

/** Where a row has its score, the odds of its frame and the one before, and the packed embedding. */
const ROW = { score: 0, pair: 1, embedding: 4 };
/** Frames whose log-odds are all lower are not compared, which spares most of a sound tape. */
const PLAINLY_CLEAN = -2;
/** The log-odds in time under which a frame is steady, whatever a scorer with a scale makes of it. */
const STEADY = -2;

export const damageMeasure = (scorer: Scorer): Measure<Verdict & { readonly frame: Frame }> => ({
  key: `damage-2-${scorer.key}-${TEMPORAL_KEY}`,
  width: ROW.embedding + (scorer.embeddingWidth ?? EMBEDDING_WIDTH),
  // A burst can fade out, so the pair after a doubtful frame is compared too.
  reach: 2,
  sketch: async (frame) => ({ ...(await scorer.judge(frame)), frame }),
  async read(sketches) {
    const [now, before] = sketches;
    const isDoubtful = sketches.length > 1 && (scorer.scale ?? sketches.some(({ score }) => score > PLAINLY_CLEAN));
    const pair = isDoubtful ? await judgePair(before.frame, now.frame) : BOTH_CLEAN;
    return [now.score, ...pair, ...packEmbedding(now.embedding, scorer.embeddingWidth)];
  },
});

/** From 0 to 1. Halving the log-odds keeps the scores of plain cases apart. */
const scoreOf = (odds: number): number => 1 / (1 + Math.exp(-odds / 2));

/** To four places, so that what is printed compares with the threshold as it does here. */
const rounded = (score: number): number => Math.round(1e4 * score) / 1e4;

/** What a scorer made of a whole tape. */
export class Scores implements Damage {
  readonly threshold: number;
  readonly values: readonly number[];

  constructor(
    readonly scorer: Pick<Scorer, 'name' | 'key' | 'scale'>,
    private readonly column: Column,
    sceneStarts: readonly number[],
  ) {
    const { scale } = scorer;
    const own = Array.from({ length: column.length }, (_, n) => column.at(n, ROW.score) || 0);
    const pairAt = (n: number): PairOdds => [
      column.at(n, ROW.pair),
      column.at(n, ROW.pair + 1),
      column.at(n, ROW.pair + 2),
    ];
    const odds = weighBursts(scale ? own.map(() => 0) : own, pairAt);
    const values = scale ? relativeScores(own, (n) => odds[n] < STEADY, sceneStarts) : odds.map(scoreOf);
    this.values = values.map(rounded);
    this.threshold = scale ? findThreshold(this.values, scale) : scoreOf(0);
  }

  readonly scoreAt = (frame: number): number => this.values[frame] ?? 0;

  readonly similarity = (a: number, b: number): number => cosine(this.embeddingAt(a), this.embeddingAt(b));

  private embeddingAt(frame: number): Float32Array {
    return this.column.rows(frame, frame + 1).subarray(ROW.embedding);
  }
}
