import { ClipReference, type Supplies } from '../filters/filter.ts';
import { withinRanges } from '../filters/ranges.ts';
import type { Clip } from '../graph/clip.ts';
import { checkLength, checkRate, checkSize } from '../graph/format.ts';
import { concerning } from '../graph/refusal.ts';
import { blankTables, UNDAMAGED } from '../graph/tables.ts';
import { type CheckedStep, checkSteps, type Recipe, SOURCE } from './recipe.ts';

function apply(
  { step, filter, parameters }: CheckedStep,
  input: Clip,
  named: (id: string) => Clip,
  supplies: Supplies,
): Clip {
  const resolve = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(resolve);
    return value instanceof ClipReference ? named(value.id) : value;
  };
  const values = Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, resolve(value)]));
  const output = filter.build(input, values, supplies);
  checkSize(output.format);
  checkRate(output.format.rate);
  checkLength(output.length);
  return step.ranges?.length ? withinRanges(input, output, step.ranges) : output;
}

/** The source, then each step's output. It throws a `Refusal` that names the step which cannot be built. */
export function buildStages(recipe: Recipe, source: Clip, supplies: Supplies = {}): Clip[] {
  const stages = [source];
  const byId = new Map([[SOURCE, source]]);
  const named = (id: string): Clip => byId.get(id) ?? source;
  for (const checked of checkSteps(recipe.steps)) {
    const { clip, enabled = true, id } = checked.step;
    const input = clip === undefined ? stages[stages.length - 1] : named(clip);
    const output = enabled ? concerning(checked.label, () => apply(checked, input, named, supplies)) : input;
    stages.push(output);
    if (id !== undefined) byId.set(id, output);
  }
  return stages;
}

export const buildClip = (recipe: Recipe, source: Clip, supplies?: Supplies): Clip =>
  buildStages(recipe, source, supplies)[recipe.steps.length];

/** How much of the tables the steps look at, if anything. */
export function needsTables(recipe: Recipe, source: Clip, supplies: Supplies): 'scenes' | 'damage' | undefined {
  let need: 'scenes' | 'damage' | undefined;
  buildStages(recipe, source, {
    ...supplies,
    get tables() {
      need ??= 'scenes';
      return {
        ...blankTables(source.format),
        get damage() {
          need = 'damage';
          return UNDAMAGED;
        },
      };
    },
  });
  return need;
}
