import { UNTOUCHED } from '../src/recipe/presets.ts';
import { engine, messageOf } from './engine.ts';
import { inTapeOrder } from './file-order.ts';
import { hold, letGo } from './holds.ts';
import { loadRecipe } from './recipe/editing.ts';
import { forgetHistory } from './recipe/history.ts';
import { loadWeights, useWeights } from './recipe/weights.ts';
import { type OpenTape, useStudio } from './store.ts';

let lastRequest = 0;

async function read(files: readonly File[]): Promise<OpenTape> {
  const [file, ...appended] = files;
  const remote = await engine().open(file, ...appended);
  hold({ remote });
  try {
    await remote.useNnedi3Weights(useWeights.getState().file);
    await remote.cacheAnalysis();
    const [probe, source] = await Promise.all([remote.probe(), remote.outline(UNTOUCHED.recipe)]);
    return {
      key: crypto.randomUUID(),
      name: file.name,
      files,
      fingerprint: await remote.fingerprint(),
      remote,
      probe,
      source,
    };
  } catch (error) {
    await letGo({ remote });
    throw error;
  }
}

/** Replaces the open tape, but only once the new one has been read, and only if no later one was asked for. */
async function open(waiting: string, fetchFiles: () => readonly File[] | Promise<readonly File[]>): Promise<void> {
  const request = ++lastRequest;
  useStudio.setState({ waiting, notice: undefined });
  try {
    const tape = await read(await fetchFiles());
    if (request !== lastRequest) {
      await letGo(tape);
      return;
    }
    const previous = useStudio.getState().tape;
    const built = { recipe: UNTOUCHED.recipe, outline: tape.source };
    useStudio.setState({ ...useStudio.getInitialState(), tape, built, warnings: tape.probe.warnings }, true);
    forgetHistory();
    if (previous) void letGo(previous);
  } catch (error) {
    if (request === lastRequest) useStudio.setState({ waiting: undefined, notice: messageOf(error) });
  }
}

/** Opens what the user chose or dropped: the files of one tape, or a recipe or NNEDI3 weights for the open one. */
export function openFiles(chosen: readonly File[]): void {
  const files = inTapeOrder(chosen);
  const recipe = files.find(({ name }) => /\.json$/i.test(name));
  if (recipe && files.length > 1) useStudio.setState({ notice: 'Open the tape first, and then its recipe alone.' });
  else if (recipe) void loadRecipe(recipe);
  else if (files.length === 1 && /nnedi3.*\.bin$/i.test(files[0].name)) void loadWeights(files[0]);
  else if (files.length > 1) void open(`Opening ${files.length} files as one tape`, () => files);
  else if (files.length > 0) void open(`Opening ${files[0].name}`, () => files);
}

export function openSample(): void {
  void open('Recording a sample tape', async () => [await (await import('./sample/sample.ts')).recordSample()]);
}
