import { download, stemOf } from '../download.ts';
import type { Container } from '../../src/engine/export-options.ts';

declare global {
  interface Window {
    /** Only in Chromium, so missing from TypeScript's own declarations. */
    showSaveFilePicker?: (options: {
      suggestedName: string;
      types: { description: string; accept: Record<string, string[]> }[];
      excludeAcceptAllOption: boolean;
    }) => Promise<FileSystemFileHandle>;
  }
  interface FileSystemFileHandle {
    remove?: () => Promise<void>;
  }
}

/** Where an export is written. It ends with `deliver` or with `discard`. */
export interface Destination {
  readonly name: string;
  readonly isDownload: boolean;
  readonly stream: FileSystemWritableFileStream;
  deliver(): Promise<void>;
  discard(): Promise<void>;
}

async function picked(handle: FileSystemFileHandle): Promise<Destination> {
  const stream = await handle.createWritable();
  return {
    name: handle.name,
    isDownload: false,
    stream,
    deliver: () => stream.close(),
    async discard() {
      await stream.abort();
      if ((await handle.getFile()).size === 0) await handle.remove?.();
    },
  };
}

/** Nothing tells a page that a download has ended, so a staged file is kept for as long as any copy could take. */
const STAGING_LIFE_MS = 60 * 60 * 1000;

const stagingFolder = async (): Promise<FileSystemDirectoryHandle> =>
  (await navigator.storage.getDirectory()).getDirectoryHandle('exports', { create: true });

/** Frees the space of earlier downloads. */
export async function clearStaging(): Promise<void> {
  try {
    const folder = await stagingFolder();
    for await (const entry of folder.values()) {
      const isStale = entry.kind === 'file' && Date.now() - (await entry.getFile()).lastModified > STAGING_LIFE_MS;
      if (isStale) await folder.removeEntry(entry.name);
    }
  } catch {
    // There is no private storage here, or another tab is still writing the file. The next visit tries again.
  }
}

/** Writes to the browser's private file system, and downloads the file once it is whole. */
async function staged(name: string, container: Container): Promise<Destination> {
  await clearStaging();
  const folder = await stagingFolder();
  const handle = await folder.getFileHandle(`${crypto.randomUUID()}.${container}`, { create: true });
  const stream = await handle.createWritable();
  return {
    name,
    isDownload: true,
    stream,
    async deliver() {
      await stream.close();
      download(await handle.getFile(), name);
    },
    async discard() {
      await stream.abort();
      await folder.removeEntry(handle.name);
    },
  };
}

/**
 * The picker empties the file that is chosen before the page hears of it, so it is offered only when it cannot list the
 * source: https://github.com/WICG/file-system-access/issues/360
 */
export const isStaged = (sourceName: string, container: Container): boolean =>
  !window.showSaveFilePicker || sourceName.toLowerCase().endsWith(`.${container}`);

/** A slash in a clip's title would name a folder. */
export const exportName = (sourceName: string, container: Container, title?: string): string =>
  `${stemOf(sourceName)} ${title ? `- ${title.replace(/[/\\]/g, '_')}` : '(restored)'}.${container}`;

/** Rejects with an `AbortError` if the user closes the picker. A clip, which has a title, is one download of several. */
export async function chooseDestination(
  sourceName: string,
  container: Container,
  title?: string,
): Promise<Destination> {
  const name = exportName(sourceName, container, title);
  if (title) return staged(name, container);
  // A picker opens only in the few seconds after a click.
  if (isStaged(sourceName, container) || !navigator.userActivation.isActive) return staged(name, container);
  // With `video/mp4`, Chromium would also list that type's other extensions, such as .m4v.
  const accept = { 'video/x-retrace-export': [`.${container}`] };
  const types = [{ description: `${container.toUpperCase()} video`, accept }];
  const handle = await window.showSaveFilePicker?.({ suggestedName: name, types, excludeAcceptAllOption: true });
  return handle ? picked(handle) : staged(name, container);
}
