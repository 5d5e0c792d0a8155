import { z } from 'zod';
import { create } from 'zustand';
import { same } from '../recipe/entries.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { handlesOf } from './handles.ts';
import { parseProject, type Project } from './project-file.ts';
import { Shelf, storageFailure } from './shelf.ts';
import { SAVED_STORES, snapshot } from './snapshot.ts';

const schema = z.object({
  id: z.string(),
  project: z.unknown().transform(parseProject),
  /** When the work last changed, in milliseconds since 1970. Moving the playhead is no change. */
  changed: z.number(),
  handles: z.array(z.custom<FileSystemFileHandle>()).optional(),
  /** The sample has no file, and is drawn again. */
  isSample: z.boolean().optional(),
});

/** A project in the browser's storage. */
export type Saved = z.output<typeof schema>;

export const shelf = new Shelf('projects', (record) => schema.parse(record));

/** The latest first. */
export const listSaved = async (): Promise<Saved[]> => (await shelf.list()).sort((a, b) => b.changed - a.changed);

/** Why the open project is not being saved, if it is not. */
export const useSaving = create<{ readonly failure?: string }>(() => ({}));

/** A tab's own storage outlasts a reload and a crash. */
const THIS_TAB = 'retrace-project';
const PLAYHEAD_MILLISECONDS = 1000;
/** A page that is reloaded lets go of its locks a moment after the next has started. */
const HANDOVER_MILLISECONDS = 1500;

export function tabsProject(): string | undefined {
  try {
    return sessionStorage.getItem(THIS_TAB) ?? undefined;
  } catch {
    return undefined;
  }
}

export function setTabsProject(id?: string): void {
  try {
    if (id) sessionStorage.setItem(THIS_TAB, id);
    else sessionStorage.removeItem(THIS_TAB);
  } catch {
    // Saving the project fails too, and says so.
  }
}

/** The right to write a project, which one tab has at a time. */
export interface Claim {
  readonly id: string;
  readonly release: () => void;
}

let current: (Claim & { readonly stop: () => void }) | undefined;
/** Settles when all that has been changed is written, or has failed to be. */
let writing: Promise<void> = Promise.resolve();

export const flushed = (): Promise<void> => writing;
export const openProjectId = (): string | undefined => current?.id;

/** Nothing, if another tab has the project open. */
export function claim(id: string): Promise<Claim | undefined> {
  const options = id === tabsProject() ? { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) } : { ifAvailable: true };
  return new Promise((resolve) => {
    navigator.locks
      .request(`project ${id}`, options, (lock) =>
        lock ? new Promise<void>((release) => resolve({ id, release })) : resolve(undefined),
      )
      .catch(() => resolve(undefined));
  });
}

/** Where locks are refused, so is storage, and there is nothing to guard. */
export async function claimNew(): Promise<Claim> {
  const id = crypto.randomUUID();
  return (await claim(id)) ?? { id, release: () => undefined };
}

/** Ends the saving of the open project. Its claim is released, unless the next one is to take it over. */
export function stopSaving(next?: string): Claim | undefined {
  const stopped = current;
  stopped?.stop();
  current = undefined;
  if (stopped && stopped.id === next) return stopped;
  void writing.then(stopped?.release);
  return undefined;
}

/** Saves the work on the open tape now and whenever it changes, until `stopSaving`. */
export function keepSaving(tape: OpenTape, claimed: Claim, from: Partial<Saved>): void {
  const { id } = claimed;
  const lasting = { id, handles: handlesOf(tape.files) ?? from.handles, isSample: from.isSample };
  let [latest, changed] = [from.project, from.changed ?? Date.now()];
  let unwritten: Project | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function write(): Promise<void> {
    const project = unwritten;
    unwritten = undefined;
    if (!project) return;
    try {
      await shelf.put(id, { ...lasting, project, changed });
      useSaving.setState({ failure: undefined });
    } catch (error) {
      useSaving.setState({ failure: storageFailure(error) });
    }
  }

  /** Changes that come during a write are written together, after it. */
  function save(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!unwritten) writing = writing.then(write);
    unwritten = latest;
  }

  function look(): void {
    if (useStudio.getState().tape !== tape) return;
    const before = latest;
    latest = snapshot(tape);
    if (!same({ ...latest, frame: 0 }, { ...before, frame: 0 })) {
      changed = Date.now();
      save();
    } else if (latest.frame !== before?.frame) timer ??= setTimeout(save, PLAYHEAD_MILLISECONDS);
  }

  const listening = new AbortController();
  const { signal } = listening;
  const flush = (): void => {
    if (timer !== undefined) save();
  };
  for (const store of SAVED_STORES) signal.addEventListener('abort', store.subscribe(look));
  document.addEventListener('visibilitychange', flush, { signal });
  const onUnload = (event: Event): void => (useSaving.getState().failure ? event.preventDefault() : flush());
  addEventListener('beforeunload', onUnload, { signal });
  signal.addEventListener('abort', flush);

  current = { ...claimed, stop: () => listening.abort() };
  setTabsProject(id);
  look();
  save();
}
