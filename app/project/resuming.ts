// The ways back into a project: after a reload, from the list of recent ones, and from a file.
import { create } from 'zustand';
import { concerning, Refusal } from '../../src/graph/refusal.ts';
import { parseJsonFile } from '../../src/recipe/json-file.ts';
import { downloadJson, stemOf } from '../download.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { claim, flushed, listSaved, type Saved, shelf } from './autosave.ts';
import { isProject, LARGEST_PROJECT_BYTES, parseProject, type Project } from './project-file.ts';
import { snapshot } from './snapshot.ts';

/** A project to open. One from a file has no id, and becomes a new one in the browser's storage. */
export type Wanted = Partial<Saved> & Pick<Saved, 'project'>;

interface Resuming {
  /** The project that waits for its tape. */
  readonly wanted?: Wanted;
  /** What was given for it, and is another capture. */
  readonly wrong?: readonly File[];
  readonly recent: readonly Saved[];
}

export const useResuming = create<Resuming>(() => ({ recent: [] }));

export async function listRecent(): Promise<readonly Saved[]> {
  await flushed();
  const recent = await listSaved();
  useResuming.setState({ recent });
  return recent;
}

export async function forgetProject(id: string): Promise<void> {
  const claimed = await claim(id);
  if (claimed) await shelf.remove(id).catch(() => undefined);
  else useStudio.setState({ notice: 'That project is open in another tab. Close it there first.' });
  claimed?.release();
  await listRecent();
}

/** Nothing, if the file is other JSON, such as a recipe. */
export async function readProjectFile(file: File): Promise<Project | undefined> {
  if (file.size > LARGEST_PROJECT_BYTES) {
    throw new Refusal(`${file.name}: it is ${file.size} bytes long, which is too long for a project or a recipe.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  return concerning(file.name, () => {
    const json = parseJsonFile(bytes);
    return isProject(json) ? parseProject(json) : undefined;
  });
}

export const saveProjectFile = (tape: OpenTape): void =>
  downloadJson(snapshot(tape), `${stemOf(tape.name)}.retrace.json`);
