import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '../graph/refusal.ts';
import { hasCode } from './explain.ts';

const HEARTBEAT_MS = 5000;
/** Only its heartbeat tells of a holder on another machine, or of one whose process id has been used again. */
const STALE_MS = 60_000;

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
/** The machine, the process, and a token. */
const NAME = /^(\w+)-(\d+)-\w+\.lock$/;

const heldHere = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

function isHeld(path: string, machine: string, pid: number): boolean {
  if (machine === MACHINE && pid === process.pid) return heldHere.has(path);
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - touched < STALE_MS && (machine !== MACHINE || isRunning(pid));
}

/**
 * Keeps a folder for one export, and lapses as soon as that is killed. Each claimant leaves its own file before it looks
 * for others, so two that come at once may both give way, but cannot both go on.
 */
export class FolderLock {
  readonly #path: string;
  readonly #heartbeat = setInterval(() => utimes(this.#path, new Date(), new Date(), () => undefined), HEARTBEAT_MS);

  constructor(folder: string) {
    this.#path = join(folder, `${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}.lock`);
    this.#heartbeat.unref();
    try {
      writeFileSync(this.#path, '', { flag: 'wx' });
      heldHere.add(this.#path);
      for (const name of readdirSync(folder)) {
        const [path, holder] = [join(folder, name), NAME.exec(name)];
        if (!holder || path === this.#path) continue;
        if (isHeld(path, holder[1], Number(holder[2]))) {
          throw new Refusal(
            `another export (process ${holder[2]}) is writing this file. Wait, or choose another name.`,
          );
        }
        rmSync(path, { force: true });
      }
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** A process that was suspended for long may have lost the lock to another. */
  get isHeld(): boolean {
    return existsSync(this.#path);
  }

  check(): void {
    if (!this.isHeld) throw new Refusal('the unfinished export was removed, or another export has taken it over.');
  }

  release(): void {
    clearInterval(this.#heartbeat);
    heldHere.delete(this.#path);
    rmSync(this.#path, { force: true });
  }
}
