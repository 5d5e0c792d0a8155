import type { Findings } from '../analysis/findings.ts';
import type { Format } from '../graph/format.ts';
import { byNoise } from './by-scene.ts';
import { type Recipe, RECIPE_VERSION } from './recipe.ts';
import {
  type Diagnosis,
  type Remedy,
  borders,
  colourBleed,
  colourCast,
  colourShift,
  damage,
  damageByNetwork,
  flagging,
  halos,
  noise,
  tapeWear,
  wrongLevels,
} from './remedies.ts';
import { duplicates, film, hasProgressiveScenes, interlacing } from './scan-remedies.ts';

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

const RETAG = 'The file does not say how it was scanned, or says so wrongly. This is what its pictures show.';
const NOTHING_FOUND = 'Retrace found nothing to repair, and left the picture alone.';

const when =
  (test: (findings: Findings) => boolean, diagnose: Diagnosis): Diagnosis =>
  (findings, format) =>
    test(findings) ? diagnose(findings, format) : undefined;

/** Repeats go early, so that no denoiser takes a picture for its own neighbour. */
const REPEATS = [film, duplicates];
const calm = byNoise(noise('mc_denoise'));

/** Deinterlacing comes last: it doubles the frames, and it tells motion from noise better once the noise is gone. */
const FAST = [borders, ...REPEATS, byNoise(noise('denoise')), colourShift, interlacing('bwdif')];
/** The steps that follow motion come together, so that they share one search. */
const THOROUGH = [
  flagging,
  borders,
  damage,
  ...REPEATS,
  tapeWear,
  when(hasProgressiveScenes, calm),
  interlacing('mc_deinterlace'),
  when((findings) => !hasProgressiveScenes(findings), calm),
  halos,
  colourShift,
  colourBleed,
  colourCast,
  wrongLevels,
];
const DIAGNOSES = {
  fast: FAST,
  auto: THOROUGH,
  best: THOROUGH.map((diagnose) => (diagnose === damage ? damageByNetwork : diagnose)),
};

/** With more pixels than HD, the pictures that those steps keep at hand no longer fit the frame store. */
const LARGEST_THOROUGH = 1920 * 1088;

/** `fast` spares itself the reading unless the samples show film or duplicates, which it cannot undo without. */
export const needsWholeTape = (preset: Preset, sampled: Findings): boolean =>
  preset !== 'fast' || sampled.scan === 'telecine' || sampled.duplicates;

const listed = (phrases: readonly string[]): string => new Intl.ListFormat('en-GB').format(phrases);

/** The steps that the findings call for, and no others. */
export function suggest(preset: Exclude<Preset, 'none'>, format: Format, findings: Findings): Suggestion {
  const remedies: Remedy[] = [];
  let left = findings;
  for (const diagnose of format.width * format.height > LARGEST_THOROUGH ? FAST : DIAGNOSES[preset]) {
    const remedy = diagnose(left, format);
    if (remedy) remedies.push(remedy);
    left = remedy?.leaves ?? left;
  }
  const isTaggedRightly = findings.field_order === format.fieldOrder;
  const retag = isTaggedRightly
    ? []
    : [{ filter: 'set_field_order', field_based: findings.field_order, reason: RETAG }];
  const [found, done] = [remedies.flatMap((remedy) => remedy.found ?? []), remedies.map((remedy) => remedy.done)];
  return {
    recipe: { version: RECIPE_VERSION, steps: [...retag, ...remedies.flatMap(({ steps }) => steps)] },
    account: remedies.length > 0 ? `Retrace found ${listed(found)}. It ${listed(done)}.` : NOTHING_FOUND,
  };
}
