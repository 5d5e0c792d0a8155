import type { Recipe, Step } from '../../src/recipe/recipe.ts';

/** A step with a key that follows it through edits and moves. */
export interface Entry {
  readonly key: string;
  readonly step: Step;
}

export interface Fault {
  /** The entry at fault, if the error names one. */
  readonly key?: string;
  readonly message: string;
}

export const entryOf = (step: Step): Entry => ({ key: crypto.randomUUID(), step });

export const recipeOf = (entries: readonly Entry[]): Recipe => ({ version: 1, steps: entries.map(({ step }) => step) });

const hasFields = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Whether two pieces of plain data are equal. The order of fields does not count, nor does one that is `undefined`. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b || !hasFields(a) || !hasFields(b)) return a === b;
  return Array.isArray(a) === Array.isArray(b) && Object.keys({ ...a, ...b }).every((name) => same(a[name], b[name]));
}

/** Entries for `steps` that keep the keys of those they replace, so that an open card stays open. */
export function replaced(entries: readonly Entry[], steps: readonly Step[]): Entry[] {
  return steps.map((step, index) => {
    const old = entries.at(index);
    return old?.step.filter === step.filter ? { key: old.key, step } : entryOf(step);
  });
}

/** Sets one field of one step. `undefined` takes the field out, which gives it its default. */
export function withField(entries: readonly Entry[], key: string, name: string, value: unknown): Entry[] {
  return entries.map((entry) => {
    if (entry.key !== key) return entry;
    const step = { ...entry.step, [name]: value };
    if (value === undefined) Reflect.deleteProperty(step, name);
    return { key, step };
  });
}

export function moved(entries: readonly Entry[], from: number, to: number): Entry[] {
  return entries.toSpliced(from, 1).toSpliced(to, 0, entries[from]);
}

/** The name by which later steps can read step `index`: its id, or one that no other step has. */
export function idFor(entries: readonly Entry[], index: number): string {
  const { id, filter } = entries[index].step;
  if (id !== undefined) return id;
  let free = `${filter}_${index + 1}`;
  while (entries.some(({ step }) => step.id === free)) free += '_';
  return free;
}

/** Finds the step that an error names, as in "Step 3 (repair): there is no…". */
export function faultIn(entries: readonly Entry[], message: string): Fault {
  const named = /^Step (\d+)(?: \(.*?\))?: /.exec(message);
  const entry = named && entries.at(Number(named[1]) - 1);
  return entry ? { key: entry.key, message: message.slice(named[0].length) } : { message };
}
