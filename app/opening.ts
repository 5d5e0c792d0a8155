import { Refusal } from '../src/graph/refusal.ts';
import { contentFingerprint } from '../src/media/checkpoint/fingerprint.ts';
import { UNTOUCHED } from '../src/recipe/presets.ts';
import { engine, messageOf } from './engine.ts';
import { inTapeOrder } from './file-order.ts';
import { hold, letGo } from './holds.ts';
import {
  claim,
  claimNew,
  keepSaving,
  openProjectId,
  setTabsProject,
  stopSaving,
  tabsProject,
} from './project/autosave.ts';
import { filesOf } from './project/handles.ts';
import { listRecent, readProjectFile, useResuming, type Wanted } from './project/resuming.ts';
import { restoreRest, stateFor } from './project/snapshot.ts';
import { loadRecipe } from './recipe/editing.ts';
import { forgetHistory } from './recipe/history.ts';
import { dropModel, useModels } from './recipe/models.ts';
import { loadWeights, useWeights } from './recipe/weights.ts';
import { type OpenTape, type Studio, useStudio } from './store.ts';

const FORKED = 'This project is open in another tab, so this tab works on a copy of it.';

let lastRequest = 0;

async function read(files: readonly File[]): Promise<OpenTape> {
  const [file, ...appended] = files;
  const remote = await engine().open(file, ...appended);
  hold({ remote });
  try {
    await remote.useNnedi3Weights(useWeights.getState().file);
    for (const { path, file } of useModels.getState().models) await remote.useModel(path, file);
    await remote.cacheAnalysis();
    const [probe, source] = await Promise.all([remote.probe(), remote.outline(UNTOUCHED.recipe)]);
    const [fingerprint, contents] = await Promise.all([remote.fingerprint(), contentFingerprint(files)]);
    return { key: crypto.randomUUID(), name: file.name, files, fingerprint, contents, remote, probe, source };
  } catch (error) {
    await letGo({ remote });
    throw error;
  }
}

/** Without a tape, shows the welcome page. */
function show(state: Partial<Studio>): void {
  const previous = useStudio.getState().tape;
  useStudio.setState({ ...useStudio.getInitialState(), ...state }, true);
  useResuming.setState({ wanted: undefined, wrong: undefined });
  forgetHistory();
  if (previous) void letGo(previous);
}

/** Shows the tape with `wanted`, or else with the latest work on it, unless a later request has come. */
async function takeUp(tape: OpenTape, request: number, wanted?: Wanted, isSample?: boolean): Promise<void> {
  const isOfTape = ({ project: { source } }: Wanted): boolean =>
    source.fingerprint === tape.contents && source.files[0] === tape.name;
  const recent = await listRecent();
  const known = recent.filter(isOfTape);
  // Another tab may have saved the wanted project since it was listed.
  const from = wanted
    ? (recent.find(({ id }) => id === wanted.id) ?? wanted)
    : (known.find(({ id }) => id === openProjectId()) ?? known.at(0));
  const restored = from && (await stateFor(tape, from.project));
  const isOurs = from?.id !== undefined && from.id === openProjectId();
  const own = from?.id === undefined || isOurs ? undefined : await claim(from.id);
  const claimed = own ?? (await claimNew());
  if (request !== lastRequest) {
    claimed.release();
    return letGo(tape);
  }

  const inherited = stopSaving(from?.id);
  if (inherited) claimed.release();
  const built = { recipe: UNTOUCHED.recipe, outline: tape.source };
  const isForked = from?.id !== undefined && !own && !inherited;
  show({ tape, built, warnings: tape.probe.warnings, ...restored, ...(isForked && { news: FORKED }) });
  if (from) restoreRest(from.project);
  keepSaving(tape, inherited ?? claimed, { isSample, ...from });
}

/** Replaces the open tape, but only once the new one has been read, and only if no later one was asked for. */
async function open(
  waiting: string,
  fetchFiles: () => readonly File[] | Promise<readonly File[]>,
  { wanted, isSample }: { wanted?: Wanted; isSample?: boolean } = {},
): Promise<void> {
  const request = ++lastRequest;
  useStudio.setState({ waiting, notice: undefined });
  try {
    const files = await fetchFiles();
    if (!wanted || isSample || wanted.project.source.fingerprint === (await contentFingerprint(files))) {
      await takeUp(await read(files), request, wanted, isSample);
    } else if (request === lastRequest) {
      useStudio.setState({ waiting: undefined });
      useResuming.setState({ wanted, wrong: files });
    }
  } catch (error) {
    if (request === lastRequest) useStudio.setState({ waiting: undefined, notice: messageOf(error) });
  }
}

function openTape(files: readonly File[], wanted?: Wanted): Promise<void> {
  const waiting = files.length > 1 ? `Opening ${files.length} files as one tape` : `Opening ${files[0].name}`;
  return open(waiting, () => files, { wanted });
}

export function openSample(wanted?: Wanted): Promise<void> {
  const record = async (): Promise<File[]> => [await (await import('./sample/sample.ts')).recordSample()];
  return open('Recording a sample tape', record, { wanted, isSample: true });
}

/** Opens a project, and asks for its tape only if that is not open and the browser has not kept it. */
export async function resume(wanted: Wanted): Promise<void> {
  const request = ++lastRequest;
  const { fingerprint } = wanted.project.source;
  const { tape } = useStudio.getState();
  const canAsk = navigator.userActivation.isActive;
  const recent = await listRecent();
  const kin = [wanted, ...recent.filter(({ project }) => project.source.fingerprint === fingerprint)];
  if (kin.some(({ isSample }) => isSample)) return openSample(wanted);
  const handles = kin.find((other) => other.handles)?.handles;
  const files = tape?.contents === fingerprint ? tape.files : handles && (await filesOf(handles));
  if (request !== lastRequest) return;
  if (files) return openTape(files, wanted);
  useStudio.setState({ waiting: undefined });
  // Without a click the browser could not ask for its user's leave, so the handles are worth another try.
  useResuming.setState({ wanted: { ...wanted, handles: canAsk ? undefined : handles }, wrong: undefined });
}

/** After a reload or a crash, goes back to what this tab had open. */
export async function comeBack(): Promise<void> {
  const saved = (await listRecent()).find(({ id }) => id === tabsProject());
  if (saved && lastRequest === 0) await resume(saved);
}

/** Gives up on the project that waits for its tape. It stays in the list. */
export function stopWaiting(): void {
  useResuming.setState({ wanted: undefined, wrong: undefined });
  setTabsProject(openProjectId());
}

export function closeTape(): void {
  lastRequest++;
  stopSaving();
  setTabsProject();
  show({});
  void listRecent();
}

async function openJson(json: File, captures: readonly File[]): Promise<void> {
  const project = await readProjectFile(json);
  if (project) await (captures.length > 0 ? openTape(captures, { project }) : resume({ project }));
  else if (captures.length > 0) throw new Refusal('Open the tape first, and then its recipe alone.');
  else await loadRecipe(json);
}

/** Opens what the user chose or dropped: a tape's files, a project, or a recipe, weights or a model for the open tape. */
export function openFiles(chosen: readonly File[]): void {
  const files = inTapeOrder(chosen);
  const json = files.find(({ name }) => /\.json$/i.test(name));
  if (json) {
    const others = files.filter((file) => file !== json);
    openJson(json, others).catch((error: unknown) => useStudio.setState({ notice: messageOf(error) }));
  } else if (files.length === 1 && /nnedi3.*\.bin$/i.test(files[0].name)) void loadWeights(files[0]);
  else if (files.length === 1 && /\.onnx$/i.test(files[0].name)) void dropModel(files[0]);
  else if (files.length > 0) void openTape(files, useResuming.getState().wanted);
}
