// Recipe B: a recipe that is held still, to compare the steps being edited with.
import { setRecipe } from '../recipe/editing.ts';
import { useStudio } from '../store.ts';
import { useLook } from './store.ts';

export const compareWithHeld = (): void => useLook.setState({ left: 'held', right: 'result' });

export function holdRecipe(): void {
  useLook.setState({ held: useStudio.getState().built?.recipe });
  compareWithHeld();
}

/** Steps that cannot run could not be shown as B, so they are not swapped out and lost. */
export function swapWithHeld(): void {
  const [{ held }, { built, fault }] = [useLook.getState(), useStudio.getState()];
  if (!held || !built || fault) return;
  useLook.setState({ held: built.recipe });
  setRecipe(held);
}

export const forgetHeld = (): void => useLook.setState({ held: undefined, left: 'original', right: 'result' });
