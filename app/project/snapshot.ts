// Between a project and the studio's stores.
import { UNTOUCHED } from '../../src/recipe/presets.ts';
import { edit } from '../recipe/editing.ts';
import { entryOf, recipeOf, same } from '../recipe/entries.ts';
import { withoutMissingModels } from '../recipe/models.ts';
import { useWeights } from '../recipe/weights.ts';
import { useScoring } from '../scorer/scoring.ts';
import { type Built, type OpenTape, type Studio, useStudio } from '../store.ts';
import { useTimeline } from '../timeline/store.ts';
import { clampFrame } from '../timeline/time.ts';
import { useLook } from '../viewer/store.ts';
import { type Project, PROJECT_FORMAT, PROJECT_VERSION } from './project-file.ts';

/** Every store that `snapshot` reads. */
export const SAVED_STORES = [useStudio, useTimeline, useLook, useWeights, useScoring];

/** The work on the open tape. */
export function snapshot(tape: OpenTape): Project {
  const { entries, built, basis, survey, frame, exportSettings } = useStudio.getState();
  const { inPoint, outPoint, clips, clipsAs } = useTimeline.getState();
  const { inUse } = useScoring.getState();
  const recipe = recipeOf(entries);
  const stored = ({ version, steps }: Built['recipe']): Project['recipe'] => ({ version, steps: [...steps] });
  const { held } = useLook.getState();
  return {
    format: PROJECT_FORMAT,
    version: PROJECT_VERSION,
    source: { files: tape.files.map(({ name }) => name), fingerprint: tape.contents },
    recipe: stored(recipe),
    shown_recipe: built && !same(built.recipe, recipe) ? stored(built.recipe) : undefined,
    recipe_b: held && stored(held),
    preset: {
      name: basis.preset,
      steps: [...basis.steps],
      strength: basis.strength,
      final: basis.isKept ?? survey?.state === 'done',
    },
    frame,
    markers: { in_point: inPoint, out_point: outPoint, clips: [...clips], clips_as: clipsAs },
    export: exportSettings,
    nnedi3_weights: useWeights.getState().file?.name,
    clip_prompts: inUse?.tape === tape ? inUse.prompts : undefined,
  };
}

function missingFrom({ nnedi3_weights: weights, clip_prompts }: Project): string | undefined {
  const sentences = [
    weights &&
      !useWeights.getState().file &&
      `This project used the NNEDI3 weights in ${weights}. Drop them here again.`,
    clip_prompts !== undefined && 'This project scored damage with CLIP. Choose it again under “How is damage found?”.',
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

/** The studio's state for the project. It is made before the tape is shown, so that no other steps show first. */
export async function stateFor(tape: OpenTape, project: Project): Promise<Partial<Studio>> {
  const { recipe, shown_recipe = recipe, preset } = project;
  const shown = withoutMissingModels(shown_recipe);
  const built = await tape.remote.outline(shown).then(
    (outline) => ({ recipe: shown, outline }),
    () => ({ recipe: UNTOUCHED.recipe, outline: tape.source }),
  );
  return {
    built,
    entries: recipe.steps.map(entryOf),
    basis: { preset: preset.name, steps: preset.steps, strength: preset.strength, isKept: preset.final || undefined },
    frame: clampFrame(built.outline, project.frame),
    exportSettings: project.export,
    news: missingFrom(project),
  };
}

/** Puts back what the other stores hold, which they clear when a tape is shown. */
export function restoreRest({ markers, recipe_b, clip_prompts }: Project): void {
  const { in_point, out_point, clips, clips_as } = markers;
  const length = useStudio.getState().built?.outline.length ?? 0;
  const within = (frame = length): number | undefined => (frame < length ? frame : undefined);
  useTimeline.setState({
    inPoint: within(in_point),
    outPoint: within(out_point),
    clips: clips.filter(({ first }) => first < length),
    clipsAs: clips_as,
  });
  useLook.setState({ held: recipe_b });
  if (clip_prompts !== undefined) useScoring.setState({ prompts: clip_prompts });
  edit((entries) => entries);
}
