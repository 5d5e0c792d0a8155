import type { Clip } from '../graph/clip.ts';
import { sourceClip } from '../graph/source.ts';
import { buildClip } from '../recipe/build.ts';
import { RECIPE_VERSION, type Step } from '../recipe/recipe.ts';
import { makeTape, type TapeOptions } from './tape.ts';

/** The graph that the steps build on a generated tape. It needs no GPU. */
export function built(steps: readonly Step[], options: TapeOptions = {}): Clip {
  return buildClip({ version: RECIPE_VERSION, steps }, sourceClip(makeTape(options), JSON.stringify(options)));
}
