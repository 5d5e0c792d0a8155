import type { Findings } from '../analysis/findings.ts';
import { type Format, SUBSAMPLING } from '../graph/format.ts';
import { type Recipe, RECIPE_VERSION, type Step } from './recipe.ts';

export const PRESETS = ['auto', 'fast', 'best', 'none'] as const;
export type Preset = (typeof PRESETS)[number];

export interface Suggestion {
  readonly recipe: Recipe;
  /** What was found and what is done about it, in plain words. */
  readonly account: string;
}

export const UNTOUCHED: Suggestion = {
  recipe: { version: RECIPE_VERSION, steps: [] },
  account: 'The picture is left as it is.',
};

/** A fault, and the steps that mend it. */
interface Remedy {
  readonly found: string;
  readonly done: string;
  readonly steps: readonly Step[];
}

type Diagnosis = (findings: Findings, format: Format) => Remedy | undefined;

const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;

const interlacing: Diagnosis = ({ field_order }) => {
  if (field_order === 'progressive') return undefined;
  const steps = [{ filter: 'bwdif', tff: field_order === 'tff' }];
  return { found: 'interlacing', done: 'made a frame from every field', steps };
};

const borders: Diagnosis = ({ crop }) => {
  if (Object.values(crop).every((margin) => margin === 0)) return undefined;
  return { found: 'black or torn edges', done: 'trimmed the edges', steps: [{ filter: 'crop', ...crop }] };
};

const colourShift: Diagnosis = ({ chroma_shift: { x, y } }, { layout }) => {
  if (x === 0 && y === 0) return undefined;
  const [across, down] = SUBSAMPLING[layout];
  const shift = [y / down, x / across].map((distance) => [0, rounded(distance)]);
  return { found: 'colour outside its outlines', done: 'moved the colour back', steps: [{ filter: 'shift', shift }] };
};

const DIAGNOSES = [interlacing, borders, colourShift];

const listed = (phrases: readonly string[]): string => new Intl.ListFormat('en-GB').format(phrases);

/** The steps that the findings call for, and no others. */
export function suggest(format: Format, findings: Findings): Suggestion {
  const remedies = DIAGNOSES.flatMap((diagnose) => diagnose(findings, format) ?? []);
  if (remedies.length === 0)
    return { ...UNTOUCHED, account: 'Retrace found nothing to repair, and left the picture alone.' };
  return {
    recipe: { version: RECIPE_VERSION, steps: remedies.flatMap(({ steps }) => steps) },
    account: `Retrace found ${listed(remedies.map(({ found }) => found))}. It ${listed(remedies.map(({ done }) => done))}.`,
  };
}
