import type { Findings } from '../analysis/findings.ts';
import type { Format } from '../graph/format.ts';
import { type Recipe, RECIPE_VERSION } from './recipe.ts';
import { borders, colourBleed, colourShift, interlacing, noise, tapeWear } from './remedies.ts';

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

/** Deinterlacing comes last: it doubles the frames, and it tells motion from noise better once the noise is gone. */
const FAST = [borders, noise('denoise'), colourShift, interlacing('bwdif')];
/** The steps that follow motion come together, so that they share one search. */
const THOROUGH = [borders, tapeWear, interlacing('mc_deinterlace'), noise('mc_denoise'), colourShift, colourBleed];

/** With more pixels than HD, the pictures that those steps keep at hand no longer fit the frame store. */
const LARGEST_THOROUGH = 1920 * 1088;

/** `fast` spares itself the reading unless the samples show film or duplicates, which it cannot undo without. */
export const needsWholeTape = (preset: Preset, sampled: Findings): boolean =>
  preset !== 'fast' || sampled.scan === 'telecine' || sampled.duplicates;

const listed = (phrases: readonly string[]): string => new Intl.ListFormat('en-GB').format(phrases);

/** The steps that the findings call for, and no others. */
export function suggest(preset: Exclude<Preset, 'none'>, format: Format, findings: Findings): Suggestion {
  const remedies = (preset === 'fast' || format.width * format.height > LARGEST_THOROUGH ? FAST : THOROUGH).flatMap(
    (diagnose) => diagnose(findings, format) ?? [],
  );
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
