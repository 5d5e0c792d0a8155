import type { Step } from '../../src/recipe/recipe.ts';
import { atStrength, isCleaning } from '../../src/recipe/strength.ts';
import { type Basis, type Studio, useStudio } from '../store.ts';
import { edit } from './editing.ts';
import { recipeOf, replaced, same } from './entries.ts';

type Steps = Pick<Studio, 'entries' | 'basis'>;

export const stepsOf = ({ steps, strength }: Basis): Step[] => steps.map((step) => atStrength(step, strength));

/** Whether the user has changed the steps by other means than the strength. */
export const isTuned = ({ entries, basis }: Steps): boolean => !same(recipeOf(entries).steps, stepsOf(basis));

/** Whether the steps may still change with what Retrace learns of the tape. */
export const isProvisional = (studio: Steps): boolean => !studio.basis.isKept && !isTuned(studio);

export const adopt = (basis: Basis): void => edit((entries) => replaced(entries, stepsOf(basis)), basis);

/** The preset's step that the strength turns into this one. A step that the user has tuned or added has none. */
const originOf = (step: Step, { steps, strength }: Basis): Step | undefined =>
  steps.find((origin) => isCleaning(origin) && same(atStrength(origin, strength), step));

export const hasStrength = ({ entries, basis }: Steps): boolean => entries.some(({ step }) => originOf(step, basis));

export function setStrength(strength: number): void {
  const { basis } = useStudio.getState();
  const rescaled = (step: Step): Step => {
    const origin = originOf(step, basis);
    return origin ? atStrength(origin, strength) : step;
  };
  edit((entries) => entries.map(({ key, step }) => ({ key, step: rescaled(step) })), { ...basis, strength });
}
