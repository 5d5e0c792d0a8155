import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Refusal } from '../graph/refusal.ts';
import { hasCode } from './explain.ts';
import { filesOf, type Source } from './input-file.ts';

const EXISTS = 'the file exists. Choose another name, or use --overwrite ("overwrite": true in a batch) to replace it.';

export interface Destination extends Source {
  readonly output: string;
  readonly overwrite?: boolean;
}

/**
 * A draft beside the output, which takes the output's name only when it is whole.
 * Every step is synchronous, so that Ctrl-C cannot fall between two of them.
 */
export class OutputFile {
  readonly draft: string;

  constructor(private readonly destination: Destination) {
    const folder = dirname(destination.output);
    if (!existsSync(folder)) throw new Refusal(`the folder ${folder} does not exist.`);
    this.#checkPlace();
    this.draft = join(realpathSync.native(folder), `retrace-${randomBytes(6).toString('hex')}.part`);
    closeSync(openSync(this.draft, 'wx'));
    process.on('exit', this.discard);
  }

  commit(): void {
    const { output, overwrite } = this.destination;
    // Hours may have passed since the first look.
    this.#checkPlace();
    if (!overwrite) claim(output);
    // A power cut must not take the earlier file and leave an unwritten one.
    else if (existsSync(output)) flush(this.draft);
    try {
      renameSync(this.draft, output);
    } catch (error) {
      if (!overwrite) rmSync(output);
      throw error;
    }
  }

  /** Removes the draft, unless it has been committed. */
  readonly discard = (): void => {
    process.off('exit', this.discard);
    rmSync(this.draft, { force: true });
  };

  #checkPlace(): void {
    const { output, overwrite } = this.destination;
    if (!lstatSync(output, { throwIfNoEntry: false })) return;
    const [target, ...sources] = [output, ...filesOf(this.destination)].map((path) =>
      statSync(path, { bigint: true, throwIfNoEntry: false }),
    );
    if (target && sources.some((source) => target.dev === source?.dev && target.ino === source.ino)) {
      throw new Refusal('this is the capture itself, which Retrace never replaces. Choose another name.');
    }
    if (target && !target.isFile()) throw new Refusal('this is a folder or a device. Choose the name of a file.');
    if (!overwrite) throw new Refusal(EXISTS);
  }
}

/** Takes a name that must be free. A rename alone would replace its holder, and exFAT disks have no hard links. */
function claim(path: string): void {
  try {
    closeSync(openSync(path, 'wx'));
  } catch (error) {
    throw hasCode(error, 'EEXIST') ? new Refusal(EXISTS) : error;
  }
}

function flush(path: string): void {
  const file = openSync(path, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
