import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { Progress } from '../src/engine/export.ts';
import type { Probe } from '../src/engine/probe.ts';
import type { Outline, Tape } from '../src/engine/tape.ts';
import type { Side } from '../src/media/movie.ts';
import type { Recipe } from '../src/recipe/recipe.ts';
import type { Settings } from './export/settings.ts';
import type { Entry, Fault } from './recipe/entries.ts';

export interface OpenTape {
  /** Tells one opening from the next, even of the same file. */
  readonly key: string;
  readonly name: string;
  /** The same for the same file in any visit. */
  readonly fingerprint: string;
  readonly remote: Remote<Tape>;
  readonly probe: Probe;
  /** The capture before any step. */
  readonly source: Outline;
}

/** A recipe that the engine has accepted, and the clip that it makes. */
export interface Built {
  readonly recipe: Recipe;
  readonly outline: Outline;
}

export type Analysis =
  | { readonly state: 'running' }
  | { readonly state: 'done'; readonly account: string; readonly recipe: Recipe }
  | { readonly state: 'failed'; readonly message: string };

/** The reading of the whole tape, which follows the analysis of samples. */
export type Survey =
  | { readonly state: 'running'; readonly share: number }
  | { readonly state: 'paused' | 'done' }
  | { readonly state: 'failed'; readonly message: string };

export type Export =
  | { readonly state: 'awaiting-survey' }
  | { readonly state: 'choosing' }
  | { readonly state: 'one-channel'; readonly side: Side }
  | { readonly state: 'short-of-room'; readonly needed: number; readonly free: number }
  | ({ readonly state: 'running'; readonly secondsLeft?: number } & Progress)
  | {
      readonly state: 'done';
      readonly name: string;
      readonly downloaded: boolean;
      readonly warnings: readonly string[];
    }
  | { readonly state: 'failed'; readonly message: string };

export interface Studio {
  readonly tape?: OpenTape;
  /** What the studio is waiting for, while a tape is made or opened. */
  readonly waiting?: string;
  /** Why the last file was turned away. */
  readonly notice?: string;
  readonly analysis: Analysis;
  readonly survey?: Survey;
  readonly warnings: readonly string[];

  /** The steps as the user has them, whether or not they can run. */
  readonly entries: readonly Entry[];
  /** The last steps that could run. The viewer shows these. */
  readonly built?: Built;
  /** Why `entries` cannot run. */
  readonly fault?: Fault;

  /** The playhead, in frames of `built`. */
  readonly frame: number;
  readonly playing: boolean;

  readonly exportSettings: Settings;
  readonly export?: Export;
}

/** The studio's state. Each panel's folder holds the actions that change its part. */
export const useStudio = create<Studio>(() => ({
  analysis: { state: 'running' },
  warnings: [],
  entries: [],
  frame: 0,
  playing: false,
  exportSettings: { container: 'mp4' },
}));
