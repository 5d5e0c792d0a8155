import { create } from 'zustand';
import type { Part } from '../../src/engine/inspect.ts';
import type { Point } from '../../src/engine/readout.ts';
import type { Margins } from '../../src/filters/clip/crop.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { useStudio } from '../store.ts';

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

export const MODES = ['wipe', 'split', 'flip', 'difference'] as const;
export type Mode = (typeof MODES)[number];

/** What a side shows. Steps are counted from 0. */
export type SubjectId = 'original' | 'result' | 'held' | `step ${number}` | `mask ${number}`;

/** How the user is looking at the tape, as plain data. None of it changes what is exported. */
export interface Look extends Part, Readonly<Record<Side, SubjectId>> {
  readonly mode: Mode;
  /** How much of the visible picture's width shows the left side, 0 to 1. */
  readonly wipe: number;
  /** The side that `flip` shows. */
  readonly flipped: Side;
  /** How many times over `difference` shows a difference. */
  readonly gain: number;
  /** Screen pixels for each row of the source. The picture fits the viewer unless given. */
  readonly zoom?: number;
  /** What is in the middle of the viewer, when zoomed. */
  readonly centre: Point;
  /** Recipe B. The steps being edited are A. */
  readonly held?: Recipe;
  /** The region being drawn, in samples of the right side. */
  readonly region?: Margins;
  readonly hasTools: boolean;
  readonly hasScopes: boolean;
  readonly hasKeyList: boolean;
}

export const useLook = create<Look>(() => ({
  left: 'original',
  right: 'result',
  mode: 'wipe',
  wipe: 0.5,
  flipped: 'right',
  gain: 4,
  centre: { x: 0.5, y: 0.5 },
  hasTools: false,
  hasScopes: false,
  hasKeyList: false,
}));

export function toggle(name: 'hasTools' | 'hasScopes' | 'hasKeyList'): void {
  useLook.setState((look) => ({ [name]: !look[name] }));
}

/** Shows the other side, whole. */
export function flip(): void {
  useLook.setState(({ mode, flipped }) => ({
    mode: 'flip',
    flipped: mode === 'flip' && flipped === 'left' ? 'right' : 'left',
  }));
}

/** A region is drawn on the right side alone. */
export function arrangementOf({ mode, flipped, region }: Look): Pick<Look, 'mode' | 'flipped'> {
  return region ? { mode: 'flip', flipped: 'right' } : { mode, flipped };
}

useStudio.subscribe(({ tape }, before) => {
  if (tape === before.tape) return;
  const { hasTools, hasScopes } = useLook.getState();
  useLook.setState({ ...useLook.getInitialState(), hasTools, hasScopes }, true);
});
