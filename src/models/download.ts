// Fetching a model from Hugging Face. It runs in the studio's page and in Node, each with a shelf of its own.
import { Refusal } from '../graph/refusal.ts';

const HUB = 'https://huggingface.co';

export interface PinnedFile {
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** Files of one revision of a repository. */
export interface Pinned {
  readonly repository: string;
  readonly revision: string;
  readonly files: readonly PinnedFile[];
}

type Bytes = Uint8Array<ArrayBuffer>;

/** Keeps downloads between runs. What it gives back is checked like a download. */
export interface Shelf {
  get(file: PinnedFile): Promise<Bytes | undefined>;
  put(file: PinnedFile, bytes: Bytes): Promise<void>;
}

export interface DownloadOptions {
  readonly shelf: Shelf;
  readonly hub?: string;
  readonly signal?: AbortSignal;
  /** Told of the bytes that are there, of all the files. It is not called if the shelf has them all. */
  readonly onProgress?: (done: number, total: number) => void;
}

const STALL_MILLISECONDS = 60_000;

export const sizeOf = ({ files }: Pinned): number => files.reduce((total, { bytes }) => total + bytes, 0);

export const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

export async function sha256Of(bytes: Bytes): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function receive(
  url: URL,
  file: PinnedFile,
  onBytes: (count: number) => void,
  signal?: AbortSignal,
): Promise<Bytes> {
  const given = new AbortController();
  const watch = () => setTimeout(() => given.abort(), STALL_MILLISECONDS);
  let watchdog = watch();
  let count = 0;
  try {
    const signals = AbortSignal.any(signal ? [signal, given.signal] : [given.signal]);
    const response = await fetch(url, { signal: signals, credentials: 'omit', referrerPolicy: 'no-referrer' });
    if (!response.ok || !response.body) throw new Refusal(`${url.host} answered ${response.status} for ${file.path}.`);
    const bytes = new Uint8Array(file.bytes);
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      if (count + part.value.length > bytes.length) throw mismatch(url, file);
      bytes.set(part.value, count);
      onBytes((count += part.value.length));
      clearTimeout(watchdog);
      watchdog = watch();
    }
    if ((await sha256Of(bytes)) !== file.sha256) throw mismatch(url, file);
    return bytes;
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof Refusal) throw error;
    const problem = count > 0 ? `The download from ${url.host} broke off` : `${url.host} cannot be reached`;
    throw new Refusal(`${problem}. Is this computer online?`, { cause: error });
  } finally {
    clearTimeout(watchdog);
    given.abort();
  }
}

const mismatch = ({ host }: URL, { path }: PinnedFile): Refusal =>
  new Refusal(`What ${host} sent for ${path} does not match its checksum, so it was thrown away.`);

/** The files' contents, in order: from the shelf where they are whole, and otherwise from the hub. */
export async function download(pinned: Pinned, options: DownloadOptions): Promise<Bytes[]> {
  const { shelf, hub = HUB, signal, onProgress } = options;
  const contents = [];
  let done = 0;
  for (const file of pinned.files) {
    let bytes = await shelf.get(file).catch(() => undefined);
    if (!bytes || (await sha256Of(bytes)) !== file.sha256) {
      const url = new URL(`${hub.replace(/\/$/, '')}/${pinned.repository}/resolve/${pinned.revision}/${file.path}`);
      const report = (count: number): void => onProgress?.(done + count, sizeOf(pinned));
      report(0);
      bytes = await receive(url, file, report, signal);
      await shelf.put(file, bytes);
    }
    contents.push(bytes);
    done += file.bytes;
  }
  return contents;
}
