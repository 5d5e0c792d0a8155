import { mapOf, type Timed } from '../../src/graph/frame-map.ts';
import { concerning } from '../../src/graph/refusal.ts';
import { checkRecipeSize, readRecipe } from '../../src/recipe/recipe-file.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { downloadJson, stemOf } from '../download.ts';
import { messageOf } from '../engine.ts';
import { useStudio } from '../store.ts';
import { clampFrame } from '../timeline/time.ts';
import { type Entry, entryOf, faultIn, recipeOf, same } from './entries.ts';

/** The playhead stays with its picture when a step cuts frames or changes the rate. */
function carried(frame: number, from: Timed, to: Timed): number {
  // A clip may play a picture twice, so the frame is looked for only if it has to be.
  const isAlike = same([from.format.rate, from.timeline], [to.format.rate, to.timeline]);
  return isAlike ? clampFrame(to, frame) : mapOf(to).frameLike(mapOf(from), frame);
}

/** Hands the steps to the engine. If it refuses them they stay as they are, and so does the picture. */
async function build(entries: readonly Entry[]): Promise<void> {
  const { tape } = useStudio.getState();
  if (!tape) return;
  const recipe = recipeOf(entries);
  try {
    const outline = await tape.remote.outline(recipe);
    const { entries: latest, built, frame } = useStudio.getState();
    if (latest !== entries || !built) return;
    useStudio.setState({ built: { recipe, outline }, fault: undefined, frame: carried(frame, built.outline, outline) });
  } catch (error) {
    if (useStudio.getState().entries === entries) useStudio.setState({ fault: faultIn(entries, messageOf(error)) });
  }
}

/** Every change to the recipe passes through here. */
export function edit(
  change: (entries: readonly Entry[]) => readonly Entry[],
  basis = useStudio.getState().basis,
): void {
  const entries = change(useStudio.getState().entries);
  useStudio.setState({ entries, basis });
  void build(entries);
}

export function setRecipe({ steps }: Recipe): void {
  edit(() => steps.map(entryOf));
}

export async function loadRecipe(file: File): Promise<void> {
  if (!useStudio.getState().tape) {
    useStudio.setState({ notice: `${file.name} looks like a recipe. Open a tape first, then load it.` });
    return;
  }
  try {
    concerning(file.name, () => checkRecipeSize(file.size));
    const bytes = new Uint8Array(await file.arrayBuffer());
    setRecipe(concerning(file.name, () => readRecipe(bytes)));
    useStudio.setState({ notice: undefined });
  } catch (error) {
    useStudio.setState({ notice: messageOf(error) });
  }
}

export function saveRecipe(): void {
  const { tape, entries } = useStudio.getState();
  if (!tape) return;
  downloadJson(recipeOf(entries), `${stemOf(tape.name)}.recipe.json`);
}
