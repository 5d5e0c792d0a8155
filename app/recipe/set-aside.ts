import { create } from 'zustand';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { useStudio } from '../store.ts';
import { isTuned } from './basis.ts';
import { recipeOf } from './entries.ts';

interface SetAside {
  /** The name of the tape that they were tuned for. */
  readonly tape: string;
  readonly recipe: Recipe;
}

/** The user's own steps for the tape that was open before. */
export const useSetAside = create<{ readonly steps?: SetAside }>(() => ({}));

useStudio.subscribe((studio, before) => {
  const { tape, entries } = before;
  if (tape && studio.tape !== tape && entries.length > 0 && isTuned(before)) {
    useSetAside.setState({ steps: { tape: tape.name, recipe: recipeOf(entries) } });
  }
});
