import type { Ratio } from '../graph/ratio.ts';
import type { Flagging } from './flagging.ts';
import type { Halo } from './halo.ts';
import type { Levels, Tint } from './tone.ts';

export const MEDIA = ['analogue', 'digital'] as const;
export type Medium = (typeof MEDIA)[number];

/** What the pictures show. `retrace analyze` prints it as it is, hence the snake_case. */
export interface Findings {
  /** What the pictures were recorded on, whatever the file's codec. */
  readonly medium: Medium;
  /** Judged from the pictures, whatever the tags say. */
  readonly scan: 'tff' | 'bff' | 'progressive' | 'telecine';
  /** Which field comes first. It repeats `scan`, except that it also tells a telecined tape's order. */
  readonly field_order: 'tff' | 'bff' | 'progressive';
  /** Black borders and head-switching lines, in luma samples. Each is a multiple of what the subsampling and the scan allow. */
  readonly crop: { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };
  /** These four are left out unless the fault is clear. */
  readonly flagging?: Flagging;
  readonly halo?: Halo;
  readonly levels?: Levels;
  readonly cast?: Tint;
  /** Standard deviations, in limited-range 8-bit levels, whatever the source's depth and range. */
  readonly noise: { readonly luma: number; readonly chroma: number };
  /** How far colour lies right of and below luma, in luma samples. */
  readonly chroma_shift: { readonly x: number; readonly y: number };
  /** Whether frames are repeated to pad out the rate. Samples can only suspect it. */
  readonly duplicates: boolean;

  // The rest is known only once the whole tape has been read.
  /** The rate without the duplicates, if there are any. */
  readonly picture_rate?: Ratio;
  /** Each scene's first frame. */
  readonly scenes?: readonly number[];
  /** The whole tape, divided where its field order or its noise changes. */
  readonly stretches?: readonly Stretch[];

  // The rest is known only once the tape has been scored for damage as well.
  readonly scorer?: 'embedded' | 'clip';
  /** A score for each frame. Higher is more damaged. */
  readonly damage?: readonly number[];
  /** A frame that scores below this is clean. */
  readonly threshold?: number;
}

/** Scenes in a row that call for the same settings. Both ends are included. */
export interface Stretch extends Pick<Findings, 'field_order' | 'noise'> {
  readonly first: number;
  readonly last: number;
}
