import { create } from 'zustand';
import { findModel } from '../../src/models/model-file.ts';
import { modelOf } from '../../src/recipe/models.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';
import { messageOf } from '../engine.ts';
import { useStudio } from '../store.ts';
import { edit } from './editing.ts';
import { entryOf } from './entries.ts';

/** The user's ONNX models, by their files' names. They outlast the tape, but not the visit. */
export const useModels = create<{ models: readonly { path: string; file: Blob }[] }>(() => ({ models: [] }));

/** Whether the model could be loaded. A wrong file changes nothing. */
export async function loadModel(chosen: File): Promise<boolean> {
  const { tape } = useStudio.getState();
  const path = chosen.name;
  if (!tape) {
    useStudio.setState({ notice: `${path} looks like a model. Open a tape first, then load it.` });
    return false;
  }
  try {
    await tape.remote.useModel(path, chosen);
    // A copy, so that the next tape opens even if the file has moved by then.
    const file = new Blob([await chosen.arrayBuffer()]);
    useModels.setState(({ models }) => ({
      models: [...models.filter((model) => model.path !== path), { path, file }],
    }));
    useStudio.setState({ notice: undefined });
    return true;
  } catch (error) {
    useStudio.setState({ notice: messageOf(error) });
    return false;
  }
}

/** Gives the model to the steps that name it, or else to a new last step. */
export async function dropModel(file: File): Promise<void> {
  if (!(await loadModel(file))) return;
  edit((entries) => {
    const isNamed = entries.some(({ step }) => findModel([{ path: file.name }], modelOf(step) ?? ''));
    return isNamed ? entries : [...entries, entryOf({ filter: 'onnx_model', model: file.name })];
  });
}

/** The recipe as far as it can run, which has the frames of the whole: no model changes their number. */
export function withoutMissingModels(recipe: Recipe): Recipe {
  const steps = recipe.steps.map((step) => {
    const path = modelOf(step);
    return path === undefined || findModel(useModels.getState().models, path) ? step : { ...step, enabled: false };
  });
  return { ...recipe, steps };
}
