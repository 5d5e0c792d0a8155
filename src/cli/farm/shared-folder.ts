import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../../graph/refusal.ts';
import { divided, parseName } from '../../media/checkpoint/segment-name.ts';
import { hasCode } from '../explain.ts';
import { replace } from '../replace.ts';
import type { Folder } from '../uploads.ts';
import { BUFFER, flush } from '../work-folder.ts';
import { type Paper, type PaperName, PAPERS, type Task } from './task.ts';

const PIECE = /^[\w-]+\.(segment|record)$/;
const LARGEST_PAPER_BYTES = 2 ** 26;
/** A link could lead out of a worker's roots, and opening a pipe would never return. Windows has neither flag. */
const PLAIN_FILE = fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;

const uniqueName = (extension: string): string => `${randomBytes(8).toString('hex')}.${extension}`;

/**
 * One export of a farm, and the only truth about how far it has come. It needs no lock: each writer makes a file under
 * a name of its own, and renames it when it is whole. Only the submitter makes the folder, so once that has removed it,
 * no late worker can leave anything behind.
 */
export class SharedFolder implements Folder {
  /** The digest of all that determines the export. */
  readonly key: string;
  /** The finished file, until the submitter gives it the output's name. */
  readonly joined: string;
  /** How many records of the survey this process has had to make. */
  recordsMade = 0;
  #draft: string | undefined;

  constructor(readonly path: string) {
    this.key = basename(path, '.farm');
    this.joined = join(path, 'joined');
  }

  segments(): string[] {
    return fs.readdirSync(this.path).filter((name) => parseName(name)?.key === this.key);
  }

  firstFrames(): Set<number> {
    return new Set(this.segments().flatMap((name) => parseName(name)?.first ?? []));
  }

  /** Whether there is anything that a later run would not have to do again. */
  get holdsWork(): boolean {
    return fs.existsSync(this.path) && fs.readdirSync(this.path).some((name) => PIECE.test(name));
  }

  /** Those of the tasks whose results are not here. */
  async unfinished(tasks: readonly Task[]): Promise<Task[]> {
    const plan = await this.read('plan');
    if (!plan) return [...tasks];
    const firsts = this.firstFrames();
    return tasks.filter(({ kind, span }) => {
      if (kind === 'join') return !fs.existsSync(this.joined);
      return (
        span &&
        divided([span[0], Math.min(span[1], plan.frames)], plan.segment_length).some(([first]) => !firsts.has(first))
      );
    });
  }

  /** A paper that is damaged counts as missing. */
  async read<Name extends PaperName>(name: Name): Promise<Paper<Name> | undefined> {
    const json = await text(this.#open(`${name}.json`, LARGEST_PAPER_BYTES));
    try {
      return PAPERS[name].parse(JSON.parse(json)) as Paper<Name>;
    } catch {
      return undefined;
    }
  }

  write<Name extends PaperName>(name: Name, paper: Paper<Name>): Promise<void> {
    return this.#save(`${name}.json`, Readable.from([JSON.stringify(paper)]));
  }

  async saveSegment(name: string, bytes: Readable): Promise<void> {
    await this.#save(this.#checked(name), bytes);
    if (name.endsWith('.record')) this.recordsMade++;
  }

  readSegment(name: string): Readable {
    return this.#open(this.#checked(name));
  }

  removeSegments(names: string[]): void {
    for (const name of names) fs.rmSync(join(this.path, this.#checked(name)), { force: true });
  }

  /** Lets `write` fill a new draft and give its size, and then makes that the joined file. */
  async joining(write: () => Promise<number>): Promise<void> {
    // Those of workers that died or were given up. Each may be as large as the output.
    for (const name of fs.readdirSync(this.path))
      if (name.endsWith('.draft')) await rm(join(this.path, name), { force: true });
    const draft = (this.#draft = join(this.path, uniqueName('draft')));
    try {
      fs.writeFileSync(draft, '', { flag: 'wx' });
      fs.truncateSync(draft, await write());
      await flush(draft);
      replace(draft, this.joined);
    } finally {
      this.#draft = undefined;
      await rm(draft, { force: true });
    }
  }

  async writeDraft(bytes: Readable, position: number): Promise<void> {
    if (!this.#draft) throw new Error('No join is under way.');
    const file = await open(this.#draft, fs.constants.O_WRONLY | PLAIN_FILE);
    await pipeline(bytes, file.createWriteStream({ start: position, ...BUFFER }));
  }

  #open(name: string, limit?: number): Readable {
    const path = join(this.path, name);
    try {
      return fs.createReadStream(path, {
        fd: fs.openSync(path, fs.constants.O_RDONLY | PLAIN_FILE),
        end: limit,
        ...BUFFER,
      });
    } catch (error) {
      if (hasCode(error, 'ENOENT')) return Readable.from([]);
      throw hasCode(error, 'ELOOP') ? new Refusal(`${path} is a link, which a farm does not follow.`) : error;
    }
  }

  async #save(name: string, bytes: Readable): Promise<void> {
    const incoming = join(this.path, uniqueName('incoming'));
    try {
      await pipeline(bytes, fs.createWriteStream(incoming, { flags: 'wx', flush: true, ...BUFFER }));
      replace(incoming, join(this.path, name));
    } finally {
      await rm(incoming, { force: true });
    }
  }

  #checked(name: string): string {
    if (!PIECE.test(name)) throw new Error(`${name} is not the name of a segment or a record.`);
    return name;
  }
}
