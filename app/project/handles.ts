// A handle lets a later visit read a file without asking where it is. Only Chromium gives them.

declare global {
  interface Window {
    showOpenFilePicker?: (options: { multiple: boolean }) => Promise<FileSystemFileHandle[]>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
  interface FileSystemFileHandle {
    queryPermission?: () => Promise<PermissionState>;
    requestPermission?: () => Promise<PermissionState>;
  }
}

const handles = new WeakMap<File, FileSystemFileHandle>();

/** Nothing, unless every file has one. */
export function handlesOf(files: readonly File[]): FileSystemFileHandle[] | undefined {
  const found = files.flatMap((file) => handles.get(file) ?? []);
  return found.length === files.length ? found : undefined;
}

export async function fileOf(handle: FileSystemFileHandle): Promise<File> {
  const file = await handle.getFile();
  handles.set(file, handle);
  return file;
}

/** A drop gives its items only while its event lasts, so this must be called before any `await`. */
export function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const files = [...items].flatMap((item) => {
    const file = item.getAsFile();
    const note = (handle: FileSystemHandle | null | undefined): unknown =>
      file && handle instanceof FileSystemFileHandle && handles.set(file, handle);
    return file ? [Promise.allSettled([item.getAsFileSystemHandle?.().then(note)]).then(() => file)] : [];
  });
  return Promise.all(files);
}

/** Nothing, if the browser withholds the files or they have moved. It may ask the user only soon after a click. */
export async function filesOf(kept: readonly FileSystemFileHandle[]): Promise<File[] | undefined> {
  try {
    const files = [];
    for (const handle of kept) {
      const asks = navigator.userActivation.isActive;
      const permission = await (asks ? handle.requestPermission?.() : handle.queryPermission?.());
      if (permission !== 'granted') return undefined;
      files.push(await fileOf(handle));
    }
    return files;
  } catch {
    return undefined;
  }
}
