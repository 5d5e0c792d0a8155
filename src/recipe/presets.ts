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

const NOTHING_FOUND = 'Retrace found nothing to repair, and left the picture alone.';

/** A fault, and the steps that mend it. */
interface Remedy {
  readonly found: string;
  readonly done: string;
  readonly steps: readonly Step[];
}

type Diagnosis = (findings: Findings, format: Format) => Remedy | undefined;

const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;

/** Below this standard deviation, in 8-bit levels, a denoiser takes more detail than noise. */
const VISIBLE_NOISE = 1;

/**
 * No videotape is quieter than this. A copy that was compressed reads lower, because its codec freezes the noise into
 * blotches, and those are still worth smoothing.
 */
const QUIETEST_TAPE = 1.75;
const STRONGEST_DENOISE = 20;

/** Only an analogue recording moves its colour this many luma samples. */
const isFromTape = ({ chroma_shift: { x, y } }: Findings): boolean => Math.hypot(x, y) >= 2;

const noise: Diagnosis = (findings) => {
  const least = isFromTape(findings) ? QUIETEST_TAPE : 0;
  const [luma, chroma] = [findings.noise.luma, findings.noise.chroma].map((sigma) =>
    Math.max(least, sigma < VISIBLE_NOISE ? 0 : Math.min(rounded(sigma), STRONGEST_DENOISE)),
  );
  if (luma === 0 && chroma === 0) return undefined;
  const amount = Math.max(luma, chroma) < 2.5 ? 'light' : Math.max(luma, chroma) < 5 ? 'moderate' : 'heavy';
  return { found: `${amount} noise`, done: 'calmed the noise', steps: [{ filter: 'denoise', luma, chroma }] };
};

const interlacing: Diagnosis = ({ field_order }) => {
  if (field_order === 'progressive') return undefined;
  const steps = [{ filter: 'bwdif' }];
  return { found: 'interlacing', done: 'made a frame from every field', steps };
};

const borders: Diagnosis = ({ crop }) => {
  if (Object.values(crop).every((margin) => margin === 0)) return undefined;
  return { found: 'black or torn edges', done: 'trimmed the edges', steps: [{ filter: 'crop', ...crop }] };
};

const colourShift: Diagnosis = ({ chroma_shift: { x, y } }, { layout }) => {
  if (x === 0 && y === 0) return undefined;
  const [across, down] = SUBSAMPLING[layout];
  // Tape colour is too soft for a sharper kernel to show.
  const shift = [y / down, x / across].map((distance) => [0, rounded(distance)]);
  return {
    found: 'colour outside its outlines',
    done: 'moved the colour back',
    steps: [{ filter: 'shift', shift, kernel: 'bilinear' }],
  };
};

/** Deinterlacing comes last: it doubles the frames, and it tells motion from noise better once the noise is gone. */
const DIAGNOSES = [borders, noise, colourShift, interlacing];

const listed = (phrases: readonly string[]): string => new Intl.ListFormat('en-GB').format(phrases);

/** The steps that the findings call for, and no others. */
export function suggest(format: Format, findings: Findings): Suggestion {
  const remedies = DIAGNOSES.flatMap((diagnose) => diagnose(findings, format) ?? []);
  const isTaggedRightly = findings.field_order === format.fieldOrder;
  const retag = isTaggedRightly ? [] : [{ filter: 'set_field_order', field_based: findings.field_order }];
  const [found, done] = [remedies.map((remedy) => remedy.found), remedies.map((remedy) => remedy.done)];
  return {
    recipe: { version: RECIPE_VERSION, steps: [...retag, ...remedies.flatMap(({ steps }) => steps)] },
    account: remedies.length > 0 ? `Retrace found ${listed(found)}. It ${listed(done)}.` : NOTHING_FOUND,
  };
}
