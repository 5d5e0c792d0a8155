import { releaseProxy } from 'comlink';
import { UNTOUCHED } from '../src/recipe/presets.ts';
import { engine, messageOf } from './engine.ts';
import { loadRecipe, setRecipe } from './recipe/editing.ts';
import { type OpenTape, useStudio } from './store.ts';

let lastRequest = 0;

async function close({ remote }: Pick<OpenTape, 'remote'>): Promise<void> {
  await remote.close();
  remote[releaseProxy]();
}

async function read(file: File): Promise<OpenTape> {
  const remote = await engine().open(file);
  try {
    const [probe, source] = await Promise.all([remote.probe(), remote.outline(UNTOUCHED.recipe)]);
    return { key: crypto.randomUUID(), name: file.name, remote, probe, source };
  } catch (error) {
    await close({ remote });
    throw error;
  }
}

/** Reading can bring damage to light, so the warnings are asked for again after a long read. */
export async function refreshWarnings(tape: OpenTape): Promise<void> {
  const { warnings } = await tape.remote.probe();
  if (useStudio.getState().tape === tape) useStudio.setState({ warnings });
}

/** Finds the tape's faults, and applies the steps that mend them. */
export async function analyze(tape: OpenTape): Promise<void> {
  const isOpen = (): boolean => useStudio.getState().tape === tape;
  try {
    const { recipe, account } = await tape.remote.suggest('auto');
    if (!isOpen()) return;
    useStudio.setState({ analysis: { state: 'done', account, recipe } });
    // Steps that the user has added meanwhile stand.
    if (useStudio.getState().entries.length === 0) setRecipe(recipe);
    await refreshWarnings(tape);
  } catch (error) {
    if (isOpen()) useStudio.setState({ analysis: { state: 'failed', message: messageOf(error) } });
  }
}

/** Replaces the open tape, but only once the new one has been read, and only if no later one was asked for. */
async function open(waiting: string, fetchFile: () => File | Promise<File>): Promise<void> {
  const request = ++lastRequest;
  useStudio.setState({ waiting, notice: undefined });
  try {
    const tape = await read(await fetchFile());
    if (request !== lastRequest) {
      await close(tape);
      return;
    }
    const previous = useStudio.getState().tape;
    const built = { recipe: UNTOUCHED.recipe, outline: tape.source };
    useStudio.setState({ ...useStudio.getInitialState(), tape, built, warnings: tape.probe.warnings }, true);
    if (previous) void close(previous);
  } catch (error) {
    if (request === lastRequest) useStudio.setState({ waiting: undefined, notice: messageOf(error) });
  }
}

/** Opens what the user chose or dropped: a capture, or a recipe for the open one. */
export function openFiles(files: readonly File[]): void {
  const file = files.at(0);
  if (!file) return;
  if (files.length > 1) useStudio.setState({ notice: `That was ${files.length} files. Drop one tape at a time.` });
  else if (/\.json$/i.test(file.name)) void loadRecipe(file);
  else void open(`Opening ${file.name}`, () => file);
}

export function openSample(): void {
  void open('Recording a sample tape', async () => (await import('./sample/sample.ts')).recordSample());
}
