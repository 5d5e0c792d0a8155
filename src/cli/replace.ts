import { renameSync } from 'node:fs';
import { Refusal } from '../graph/refusal.ts';
import { hasCode } from './explain.ts';

const [ATTEMPTS, PAUSE_MS] = [30, 100];

/**
 * Renames a file, over another if there is one. Windows refuses that while any program has either file open, as virus
 * scanners and the search indexer have every new file for a moment.
 */
export function replace(from: string, to: string, platform = process.platform, rename = renameSync): void {
  for (let attempt = 1; ; attempt++) {
    try {
      rename(from, to);
      return;
    } catch (error) {
      if (platform !== 'win32' || !hasCode(error, 'EPERM', 'EACCES', 'EBUSY')) throw error;
      if (attempt === ATTEMPTS) {
        throw new Refusal('the file is read-only, or open in another program. Close it, then run the command again.');
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
