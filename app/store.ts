import type { Remote } from 'comlink';
import { temporal } from 'zundo';
import { create } from 'zustand';
import type { Probe } from '../src/engine/probe.ts';
import type { Outline, Tape } from '../src/engine/tape.ts';
import type { Side } from '../src/media/movie.ts';
import type { Preset } from '../src/recipe/presets.ts';
import type { Recipe, Step } from '../src/recipe/recipe.ts';
import type { Settings } from './export/settings.ts';
import { type Entry, type Fault, recipeOf, same } from './recipe/entries.ts';
import { oncePerGesture } from './recipe/gestures.ts';

export interface OpenTape {
  /** Tells one opening from the next, even of the same file. */
  readonly key: string;
  readonly name: string;
  readonly files: readonly File[];
  /** The same for the same file in any visit. */
  readonly fingerprint: string;
  /** The same for any copy of the file. */
  readonly contents: string;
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

/** What a preset made of the tape. Until the user tunes them, the entries are these steps at this strength. */
export interface Basis {
  readonly preset?: Exclude<Preset, 'none'>;
  readonly steps: readonly Step[];
  readonly strength: number;
  /** Set for steps that come from a saved project, which a new analysis must not replace. */
  readonly isKept?: boolean;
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

/** What the export dialog shows. */
export type Export =
  | { readonly state: 'choosing'; readonly hasOptions: boolean }
  | { readonly state: 'starting' }
  | { readonly state: 'one-channel'; readonly side: Side }
  | { readonly state: 'short-of-room'; readonly needed: number; readonly free: number }
  | { readonly state: 'following'; readonly id: string }
  | { readonly state: 'failed'; readonly message: string };

export interface Studio {
  readonly tape?: OpenTape;
  /** What the studio is waiting for, while a tape is made or opened. */
  readonly waiting?: string;
  /** Why the last file was turned away. */
  readonly notice?: string;
  /** Something that the user should know, and that is no failure. */
  readonly news?: string;
  readonly analysis: Analysis;
  readonly survey?: Survey;
  readonly warnings: readonly string[];

  /** The steps as the user has them, whether or not they can run. */
  readonly entries: readonly Entry[];
  readonly basis: Basis;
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

const MOST_UNDOS = 200;

/** The studio's state. Each panel's folder holds the actions that change its part. Every change of steps can be undone. */
export const useStudio = create<Studio>()(
  temporal(
    (): Studio => ({
      analysis: { state: 'running' },
      warnings: [],
      entries: [],
      basis: { steps: [], strength: 1 },
      frame: 0,
      playing: false,
      exportSettings: { container: 'mp4' },
    }),
    {
      partialize: ({ entries, basis }) => ({ entries, basis }),
      equality: (a, b) => a.entries === b.entries || same(recipeOf(a.entries), recipeOf(b.entries)),
      handleSet: oncePerGesture,
      limit: MOST_UNDOS,
    },
  ),
);
