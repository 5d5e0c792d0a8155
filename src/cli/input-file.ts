import { createReadStream, statSync } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { dirname, isAbsolute, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Refusal } from '../graph/refusal.ts';

/** A tape's first file, and any that follow it. */
export interface Source {
  readonly input: string;
  readonly append?: readonly string[];
}

export const filesOf = ({ input, append = [] }: Source): string[] => [input, ...append];

/** Whether two paths lead to one file or folder, by whatever links. */
export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** Where the paths that are written in `file` lead. */
export function beside(file: string): (path: string) => string {
  const folder = dirname(file);
  // `join` would drop a `..` without regard to links.
  return (path) => (isAbsolute(path) || folder === '.' ? path : folder + sep + path);
}

/** Refuses what the browser could not read by range, without waiting for a browser to start. */
export async function checkCapture(path: string, what = 'a capture'): Promise<void> {
  const stats = await stat(path);
  if (stats.isDirectory()) throw new Refusal(`this is a folder. Name ${what} in it.`);
  if (!stats.isFile()) throw new Refusal('this is a pipe or a device, and Retrace needs to seek. Save it to a file.');
  await access(path, constants.R_OK);
}

/** Reads one byte past the limit at most: enough to tell that there is too much, even in a pipe that never ends. */
export function readUpTo(path: string, limit: number): Promise<Uint8Array> {
  return buffer(createReadStream(path, { end: limit }));
}
