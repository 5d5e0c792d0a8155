import { basename } from 'node:path';
import { getSystemErrorMap, inspect } from 'node:util';
import { Refusal } from '../graph/refusal.ts';
import { withoutPasswords } from './tell.ts';

/** An error as the user reads it, with no stack trace unless RETRACE_DEBUG is set. */
export function explain(error: unknown): string {
  if (process.env.RETRACE_DEBUG) console.error(withoutPasswords(inspect(error)));
  if (error instanceof Refusal) return error.message;
  if (!(error instanceof Error)) return String(error);
  if (hasCode(error, 'ENOSPC', 'EDQUOT')) return 'the disk is full. Free some space, then run the command again.';
  if (hasCode(error, 'EFBIG')) return 'the file is larger than its disk allows; FAT32 stops at 4 GB. Use another disk.';
  const cause = 'errno' in error && typeof error.errno === 'number' && getSystemErrorMap().get(error.errno)?.[1];
  if (cause) return `${cause}.`;
  return `${error.message.split('\n')[0]} (This is a fault in Retrace; RETRACE_DEBUG=1 shows where.)`;
}

/** The error as a refusal that starts with the file's path, in place of the bare name that the engine knows it by. */
export function blame(path: string, error: unknown): Refusal {
  const [message, name] = [explain(error), `${basename(path)}: `];
  return new Refusal(`${path}: ${message.startsWith(name) ? message.slice(name.length) : message}`);
}

/** Runs `work`, and blames the file for any failure. */
export async function withFile<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blame(path, error);
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}
