// The package's interface for scripts. It stands alone, so that a caller needs none of the engine's types.

/** A numerator and a denominator. */
export type Ratio = readonly [number, number];

export interface Step {
  readonly filter: string;
  readonly id?: string;
  readonly clip?: string;
  readonly enabled?: boolean;
  readonly [parameter: string]: unknown;
}

/** `retrace-studio/recipe.schema.json` has every filter's parameters. */
export interface Recipe {
  readonly version: 1;
  readonly steps: readonly Step[];
}

/** The survey counts the source's frames, and the other stages the output's. */
export interface Progress {
  readonly stage: 'survey' | 'pictures' | 'joining';
  readonly done: number;
  readonly total: number;
}

export interface Listeners {
  readonly onProgress?: (progress: Progress) => void;
  /** What the command would say as it goes, such as the faults that it has found. */
  readonly onMessage?: (line: string) => void;
}

export interface Source {
  readonly input: string;
  /** More files of the same tape, in order. */
  readonly append?: readonly string[];
}

export interface Scoring {
  readonly scorer?: 'embedded' | 'clip';
  readonly clip_model?: string;
  /** A file, or the prompts themselves. */
  readonly clip_prompts?: string | readonly string[];
}

export type Medium = 'analogue' | 'digital';

/** As in a job file. Relative paths start at the working folder. */
export interface Job extends Source, Scoring {
  /** Its extension picks the format: `.mp4`, `.mkv`, `.y4m` or `.png`. */
  readonly output: string;
  readonly preset?: 'auto' | 'fast' | 'best' | 'none';
  /** Overrides what the analysis takes the recording for. */
  readonly medium?: Medium;
  /** A file, or the recipe itself. */
  readonly recipe?: string | Recipe;
  /** Output frames from the first number up to the second. */
  readonly range?: readonly [number, number];
  readonly frame?: number;
  readonly depth?: 8 | 10 | 16;
  readonly codec?: 'h264' | 'av1' | 'vp9';
  readonly quality?: 'small' | 'high' | 'highest';
  /** In megabits a second. */
  readonly bitrate?: number;
  readonly size?: 'source' | 'square' | '720p' | '1080p' | '1440p' | '2160p' | 'upscale';
  readonly before_after?: boolean;
  /** Counted from 1. */
  readonly sound_track?: number | 'none';
  /** In milliseconds. */
  readonly sound_offset?: number;
  readonly sound_channel?: 'both' | 'left' | 'right';
  readonly nnedi3_weights?: string;
  readonly record?: boolean;
  readonly overwrite?: boolean;
}

export interface Restored {
  readonly frames: number;
  /** How many of them an earlier run had made. */
  readonly resumed: number;
  readonly bytes: number;
  /** The steps that were run. */
  readonly recipe: Recipe;
  readonly warnings: readonly string[];
}

export interface Probe {
  readonly container: string;
  /** In seconds. */
  readonly duration: number;
  readonly warnings: readonly string[];
  readonly video: {
    readonly codec: string;
    readonly width: number;
    readonly height: number;
    readonly frames: number;
    readonly rate: Ratio;
    readonly chroma: string;
    readonly depth: number;
    readonly field_order: 'tff' | 'bff' | 'progressive' | 'unknown';
    readonly pixel_aspect: Ratio;
    readonly matrix: string;
    readonly range: 'limited' | 'full';
  };
  readonly audio: readonly { readonly codec: string; readonly sample_rate: number; readonly channels: number }[];
}

/** All that `retrace analyze` prints. The fields that are not named here depend on the tape. */
export interface Analysis {
  /** What the pictures were recorded on, whatever the file's codec. */
  readonly medium: Medium;
  readonly scan: 'tff' | 'bff' | 'progressive' | 'telecine';
  readonly crop: { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };
  /** Standard deviations, in 8-bit levels. */
  readonly noise: { readonly luma: number; readonly chroma: number };
  /** How far colour lies right of and below luma, in luma samples. */
  readonly chroma_shift: { readonly x: number; readonly y: number };
  /** Each scene's first frame. */
  readonly scenes?: readonly number[];
  /** A score for each frame. One below `threshold` is clean. */
  readonly damage?: readonly number[];
  readonly threshold?: number;
  readonly references: readonly (readonly number[])[];
  /** The steps that the preset `auto` would run. */
  readonly recipe: Recipe;
  readonly warnings: readonly string[];
  readonly [finding: string]: unknown;
}

// Each call starts a browser and closes it. A bad file, job or recipe rejects with an error named `Refusal`.

export function restore(job: Job, listeners?: Listeners): Promise<Restored>;
export function probe(source: Source): Promise<Probe>;
export function analyze(
  source: Source & Scoring & { readonly medium?: Medium; readonly native_size?: boolean },
  listeners?: Listeners,
): Promise<Analysis>;
