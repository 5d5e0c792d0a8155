// Segments go to the browser's private file system, since a save dialog's stream is lost unless it is closed.
import { create } from 'zustand';
import { digest } from '../../src/gpu/digest.ts';
import { Refusal } from '../../src/graph/refusal.ts';
import type { SegmentStore } from '../../src/media/checkpoint/checkpoint.ts';
import type { Order } from './settings.ts';
import { readRecord, type UnfinishedRecord } from './unfinished-record.ts';

export interface Unfinished extends UnfinishedRecord {
  /** The name of its folder, and of its lock. */
  readonly id: string;
  /** What it takes up. */
  readonly bytes: number;
}

const RECORD = 'export.json';

/** Those that no tab is working on. They outlast the open tape, so they are not in the studio's store. */
export const useUnfinished = create<readonly Unfinished[]>(() => []);

export const exportId = (fingerprint: string, order: Order): string =>
  digest(
    fingerprint,
    Object.entries(order)
      .filter(([, value]) => value !== undefined)
      .sort(([a], [b]) => a.localeCompare(b)),
  );

const shelf = async (): Promise<FileSystemDirectoryHandle> =>
  (await navigator.storage.getDirectory()).getDirectoryHandle('unfinished', { create: true });

function unlessMissing(error: unknown): undefined {
  if (error instanceof Error && error.name === 'NotFoundError') return undefined;
  throw error;
}

const folderOf = async (id: string): Promise<FileSystemDirectoryHandle | undefined> =>
  (await shelf()).getDirectoryHandle(id).catch(unlessMissing);

/** A file is empty until its stream is closed, so one that a crash cut short does not count. */
async function filesIn(id: string): Promise<File[]> {
  const files = [];
  for await (const entry of (await folderOf(id))?.values() ?? []) {
    if (entry.kind === 'file' && !entry.name.endsWith('.crswap')) files.push(await entry.getFile());
  }
  return files.filter(({ size }) => size > 0);
}

async function put(folder: FileSystemDirectoryHandle, name: string, content: FileSystemWriteChunkType): Promise<void> {
  const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
  try {
    await stream.write(content);
    await stream.close();
  } catch (error) {
    // A stream that stays open keeps its folder from being removed.
    await stream.abort().catch(() => undefined);
    throw error;
  }
}

/** The folder is made with the first segment, so an export that stops sooner leaves nothing. */
export function segmentStore(id: string, record: () => UnfinishedRecord): SegmentStore {
  return {
    list: async () => (await filesIn(id)).map(({ name }) => name).filter((name) => name !== RECORD),
    async read(name) {
      const file = await (await (await folderOf(id))?.getFileHandle(name).catch(unlessMissing))?.getFile();
      return new Uint8Array((await file?.arrayBuffer()) ?? new ArrayBuffer(0));
    },
    async save(name, bytes) {
      const folder = await (await shelf()).getDirectoryHandle(id, { create: true });
      await put(folder, name, bytes);
      await put(folder, RECORD, JSON.stringify(record()));
    },
    remove: async (name) => (await folderOf(id))?.removeEntry(name).catch(unlessMissing),
  };
}

export const removeSegments = async (id: string): Promise<void> =>
  (await shelf()).removeEntry(id, { recursive: true }).catch(unlessMissing);

/** Keeps other tabs away from the export while `work` runs. A browser does not freeze a hidden tab that holds a lock. */
export async function holding<T>(id: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks.request(id, { ifAvailable: true }, (lock) => {
    if (!lock) throw new Refusal('Another tab is working on this export.');
    return work();
  });
}

async function describe(id: string): Promise<Unfinished[]> {
  const files = await filesIn(id);
  const record = readRecord((await files.find(({ name }) => name === RECORD)?.text()) ?? '');
  if (record) return [{ ...record, id, bytes: files.reduce((sum, { size }) => sum + size, 0) }];
  await removeSegments(id);
  return [];
}

/** Lists the unfinished exports, and frees the space of any that cannot be resumed. */
export async function findUnfinished(): Promise<void> {
  const found: Unfinished[] = [];
  try {
    for await (const id of (await shelf()).keys())
      found.push(...(await holding(id, () => describe(id)).catch(() => [])));
  } catch {
    // There is no private storage here, so there are none.
  }
  useUnfinished.setState(found, true);
}

export async function discardUnfinished(id: string): Promise<void> {
  // If another tab has taken it up, it leaves the list all the same.
  await holding(id, () => removeSegments(id)).catch(() => undefined);
  await findUnfinished();
}
