import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../graph/refusal.ts';
import { FolderLock } from './folder-lock.ts';
import { replace } from './replace.ts';
import type { Folder } from './uploads.ts';

const SEGMENT = /^[\w-]+\.segment$/;
/** The folder in which a farm's workers make the export. */
export const SHARED = /^([0-9a-f]{24})\.farm$/;
export const BUFFER = { highWaterMark: 1 << 20 };
/** Of the output's name, so that the folder's fits in 255 bytes. */
const LONGEST_PREFIX = 48;

export async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.datasync().finally(() => file.close());
}

/** Holds an export's draft and segments, beside the output. Its name follows from the output's, so a rerun finds it. */
export class WorkFolder implements Folder {
  readonly path: string;
  readonly draft: string;
  readonly lock: FolderLock;
  /** A segment or a record, until it is whole. */
  readonly incoming: string;

  constructor(output: string) {
    const name = basename(output);
    const prefix = Array.from(name).slice(0, LONGEST_PREFIX).join('');
    const mark = createHash('sha256').update(name).digest('hex').slice(0, 8);
    this.path = join(fs.realpathSync.native(dirname(output)), `${prefix}.${mark}.part`);
    [this.draft, this.incoming] = [join(this.path, 'draft'), join(this.path, 'incoming')];
    if (fs.lstatSync(this.path, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new Refusal(`${this.path} is in the way of the folder that the export needs. Move it.`);
    }
    fs.mkdirSync(this.path, { recursive: true });
    this.lock = new FolderLock(this.path);
    if (fs.existsSync(this.draft)) return;
    // Segments may stand for pictures that were in the draft.
    this.removeSegments();
    fs.writeFileSync(this.draft, '', { flag: 'wx' });
  }

  segments(): string[] {
    return fs.readdirSync(this.path).filter((name) => SEGMENT.test(name));
  }

  async writeDraft(bytes: Readable, position: number): Promise<void> {
    this.lock.check();
    await pipeline(bytes, fs.createWriteStream(this.draft, { flags: 'r+', start: position, ...BUFFER }));
  }

  /** After a power cut too, a segment that is there is whole, and so is the draft up to it. */
  async saveSegment(name: string, bytes: Readable): Promise<void> {
    const path = this.#pathOf(name);
    await pipeline(bytes, fs.createWriteStream(this.incoming, BUFFER));
    await Promise.all([this.incoming, this.draft].map(flush));
    this.lock.check();
    replace(this.incoming, path);
  }

  readSegment(name: string): Readable {
    const path = this.#pathOf(name);
    return fs.existsSync(path) ? fs.createReadStream(path) : Readable.from([]);
  }

  removeSegments(names = this.segments()): void {
    for (const name of names) fs.rmSync(this.#pathOf(name), { force: true });
  }

  /** Removes all that an export could resume from, but for the farm's folder that is named. */
  clear(spared?: string): void {
    this.removeSegments();
    for (const name of this.#shared()) {
      // A worker may be adding a file at this moment.
      if (name !== spared) fs.rmSync(join(this.path, name), { recursive: true, force: true, maxRetries: 5 });
    }
  }

  /** Removes the folder unless it has something to resume from, and returns whether it has. */
  close({ needsDraft }: { needsDraft: boolean }): boolean {
    const isOurs = this.lock.isHeld;
    const isKept = isOurs && this.segments().length + this.#shared().length > 0;
    if (isOurs) for (const path of [this.incoming, ...(isKept ? [] : [this.draft])]) fs.rmSync(path, { force: true });
    if (isKept && !needsDraft) fs.writeFileSync(this.draft, '');
    this.lock.release();
    try {
      fs.rmdirSync(this.path);
    } catch {
      // It holds segments, or another export has just come.
    }
    return isKept;
  }

  #shared(): string[] {
    return fs.readdirSync(this.path).filter((name) => SHARED.test(name));
  }

  #pathOf(name: string): string {
    this.lock.check();
    if (!SEGMENT.test(name)) throw new Error(`${name} is not the name of a segment.`);
    return join(this.path, name);
  }
}
