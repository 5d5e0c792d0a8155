import { z } from 'zod';
import { create } from 'zustand';
import { parseRecipe } from '../../src/recipe/recipe.ts';
import { Shelf, storageFailure } from '../project/shelf.ts';
import { useStudio } from '../store.ts';
import { recipeOf } from './entries.ts';

const schema = z.object({ version: z.literal(1), name: z.string().min(1), recipe: z.unknown().transform(parseRecipe) });

/** A recipe that the user keeps under a name, for any tape. */
export type OwnPreset = z.output<typeof schema>;

export const readPreset = (record: unknown): OwnPreset => schema.parse(record);

const shelf = new Shelf('presets', readPreset);

export const useOwnPresets = create<readonly OwnPreset[]>(() => []);

/** Another tab may have changed them, so they are listed again whenever they are shown. */
export async function listPresets(): Promise<void> {
  const presets = await shelf.list();
  useOwnPresets.setState(
    presets.sort((a, b) => a.name.localeCompare(b.name)),
    true,
  );
}

async function change(writing: Promise<void>): Promise<void> {
  await writing.catch((error: unknown) =>
    useStudio.setState({
      notice: `Your presets were not changed, because ${storageFailure(error)}. “Save recipe” keeps the steps in a file.`,
    }),
  );
  await listPresets();
}

export const savePreset = (name: string): Promise<void> =>
  change(shelf.put(name, { version: 1, name, recipe: recipeOf(useStudio.getState().entries) }));

export const removePreset = (name: string): Promise<void> => change(shelf.remove(name));
