import { UNTOUCHED } from '../../src/recipe/presets.ts';
import { type Recipe, SOURCE, type Step } from '../../src/recipe/recipe.ts';
import { filterNamed } from '../recipe/catalogue.ts';
import type { Side, SubjectId } from './store.ts';

/** Something that the viewer can show. */
export interface Subject {
  readonly id: SubjectId;
  readonly label: string;
  /** Its output is the picture. */
  readonly recipe: Recipe;
}

/** The steps that make the mask through which the last of `steps` works, if it has one. */
function stepsToMask(steps: readonly Step[]): Step[] | undefined {
  const [earlier, step] = [steps.slice(0, -1), steps[steps.length - 1]];
  const parameters = filterNamed(step.filter)?.parameters.properties ?? {};
  if (step.enabled === false) return undefined;
  // A mask has other planes than the picture, so the two cannot take turns by `ranges`.
  if ('show_mask' in parameters) return [...earlier, { ...step, show_mask: true, ranges: undefined }];
  const id = Object.entries(parameters)
    .filter(([name, schema]) => name.endsWith('mask') && typeof schema === 'object' && schema.format === 'clip')
    .map(([name]) => step[name])
    .find((value) => value !== undefined && value !== SOURCE);
  return id === undefined ? undefined : earlier.slice(0, 1 + earlier.findLastIndex((other) => other.id === id));
}

function list(recipe: Recipe, held?: Recipe): Subject[] {
  const stages = recipe.steps.flatMap(({ filter }, index): Subject[] => {
    const steps = recipe.steps.slice(0, index + 1);
    const label = `${index + 1}. ${filterNamed(filter)?.title ?? filter}`;
    const output: Subject = { id: `step ${index}`, label, recipe: { ...recipe, steps } };
    const mask = stepsToMask(steps);
    return mask
      ? [output, { id: `mask ${index}`, label: `${label}: mask`, recipe: { ...recipe, steps: mask } }]
      : [output];
  });
  return [
    { id: 'original', label: 'Original', recipe: UNTOUCHED.recipe },
    { id: 'result', label: held ? 'A (current)' : 'Restored', recipe },
    ...(held ? [{ id: 'held', label: 'B (held)', recipe: held } as const] : []),
    ...stages,
  ];
}

let last: { readonly recipe: Recipe; readonly held?: Recipe; readonly subjects: readonly Subject[] } | undefined;

/** The same objects for as long as the recipes are the same. */
export function subjectsOf(recipe: Recipe, held?: Recipe): readonly Subject[] {
  if (last?.recipe !== recipe || last.held !== held) last = { recipe, held, subjects: list(recipe, held) };
  return last.subjects;
}

/** A side whose step is gone shows what it did at first. */
export function subjectOn(side: Side, id: SubjectId, subjects: readonly Subject[]): Subject {
  return subjects.find((subject) => subject.id === id) ?? subjects[side === 'left' ? 0 : 1];
}
