// What the export dialog does, up to the moment when a job joins the queue.
import { download, stemOf } from '../download.ts';
import { isAbort, messageOf } from '../engine.ts';
import { hold, letGo } from '../holds.ts';
import { isProvisional } from '../recipe/basis.ts';
import { setRecipe } from '../recipe/editing.ts';
import { recipeOf } from '../recipe/entries.ts';
import { type Export, type OpenTape, useStudio } from '../store.ts';
import { partsOf, spanOf } from '../timeline/parts.ts';
import { carried, useTimeline } from '../timeline/store.ts';
import { chooseDestination, isStaged } from './destination.ts';
import type { Job } from './job.ts';
import { dismiss, enqueue, failureOf, isPending, useQueue } from './queue.ts';
import { optionsFor, type Order, orderOf, type Part, type Settings } from './settings.ts';
import { exportId, type Unfinished, useUnfinished } from './unfinished.ts';

const show = (dialog: Export | undefined): void => useStudio.setState({ export: dialog });

export const changeSettings = (changes: Partial<Settings>): void =>
  useStudio.setState(({ exportSettings }) => ({ exportSettings: { ...exportSettings, ...changes } }));

/** What the user should decide before hours are spent. */
async function question(tape: OpenTape, order: Order, bytes: number): Promise<Export | undefined> {
  const side = order.sound_channel ? undefined : await tape.remote.liveChannel(order);
  if (side) return { state: 'one-channel', side };
  const id = exportId(tape.fingerprint, order);
  const stored = useUnfinished.getState().find((unfinished) => unfinished.id === id)?.bytes ?? 0;
  const needed = bytes * (isStaged(tape.name, order.container) ? 2 : 1) - stored;
  const { quota = Infinity, usage = 0 } = await navigator.storage.estimate();
  return needed > quota - usage ? { state: 'short-of-room', needed, free: Math.max(quota - usage, 0) } : undefined;
}

/** Nothing is queued if the user has closed the dialog meanwhile. */
async function submit(
  job: Omit<Job, 'destination'>,
  asks: boolean,
  isWanted: () => boolean,
): Promise<Export | undefined> {
  const { tape, order } = job;
  const parts = job.partsOf(await tape.remote.outline(order.recipe));
  const { bytes } = await tape.remote.planExport({ ...order, ...parts[0], range: spanOf(parts) });
  const open = asks && (await question(tape, { ...order, ...parts[0] }, bytes));
  if (!isWanted()) return undefined;
  if (open) return open;
  const destination = await chooseDestination(tape.name, order.container, parts[0].title);
  return { state: 'following', id: enqueue({ ...job, destination }) };
}

interface Start {
  readonly asks?: boolean;
  /** Of an export that is resumed, in place of what the timeline's markers ask for. */
  readonly part?: Part;
}

export async function startExport({ asks = true, part }: Start = {}): Promise<void> {
  const [studio, markers] = [useStudio.getState(), useTimeline.getState()];
  // The entries and not `built`, which lags behind a value that this very click has committed.
  const { tape, built, entries, basis, survey, exportSettings } = studio;
  if (!tape || !built || studio.export?.state === 'starting') return;
  const starting: Export = { state: 'starting' };
  const isWanted = (): boolean => useStudio.getState().export === starting;
  hold(tape);
  useStudio.setState({ export: starting, playing: false });
  const job: Omit<Job, 'destination'> = {
    tape,
    order: orderOf(exportSettings, recipeOf(entries)),
    provisional: !part && survey?.state !== 'done' && isProvisional(studio) ? basis : undefined,
    partsOf: (outline) => (part ? [part] : partsOf(carried(markers, built.outline, outline), outline.length)),
  };
  // Closing the save dialog goes back to where the user was.
  const next = await submit(job, asks, isWanted).catch((error: unknown): Export | undefined =>
    isAbort(error) ? studio.export : { state: 'failed', message: failureOf(error) },
  );
  if (isWanted()) show(next);
  await letGo(tape);
}

/** Puts back the steps and settings that the export had. Its tape must be open. */
export function resumeExport({ order: { recipe, range, chapters, title, ...exportSettings } }: Unfinished): void {
  setRecipe(recipe);
  useStudio.setState({ exportSettings });
  void startExport({ asks: false, part: { range, chapters, title } });
}

export async function saveFrame(): Promise<void> {
  const { tape, built, frame, exportSettings } = useStudio.getState();
  if (!tape || !built) return;
  try {
    const png = await tape.remote.still(built.recipe, frame, optionsFor(exportSettings, 'png'));
    download(png, `${stemOf(tape.name)} (frame ${frame}).png`);
  } catch (error) {
    useStudio.setState({ notice: messageOf(error) });
  }
}

/** Shows what the export would be, before anything is written. */
export const proposeExport = (hasOptions = false): void =>
  useStudio.setState({ export: { state: 'choosing', hasOptions }, playing: false });

export const follow = (id: string): void => show({ state: 'following', id });

/** Closes the dialog. An export that it shows goes on, or leaves the list if it has ended. */
export function dismissExport(): void {
  const dialog = useStudio.getState().export;
  const followed = useQueue.getState().find(({ id }) => dialog?.state === 'following' && dialog.id === id);
  show(undefined);
  if (followed && !isPending(followed)) dismiss(followed.id);
}
