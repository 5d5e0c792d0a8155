import { create } from 'zustand';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { type Studio, useStudio } from '../store.ts';
import { recipeOf } from './entries.ts';

interface SetAside {
  /** The name of the tape that they were tuned for. */
  readonly tape: string;
  readonly recipe: Recipe;
}

/** The user's own steps that were last replaced, by another tape or another recipe. */
export const useSetAside = create<{ readonly steps?: SetAside }>(() => ({}));

/** Whether the steps differ from those that Retrace chose. */
export function isTuned({ entries, analysis }: Studio): boolean {
  const chosen = analysis.state === 'done' ? analysis.recipe.steps : [];
  return JSON.stringify(recipeOf(entries).steps) !== JSON.stringify(chosen);
}

export function setAside(studio: Studio): void {
  const { tape, entries } = studio;
  if (tape && entries.length > 0 && isTuned(studio)) {
    useSetAside.setState({ steps: { tape: tape.name, recipe: recipeOf(entries) } });
  }
}

useStudio.subscribe((studio, before) => {
  if (studio.tape !== before.tape) setAside(before);
});
