import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { Container } from '../engine/export-options.ts';
import { Refusal } from '../graph/refusal.ts';
import { hasCode } from './explain.ts';
import { filesOf, isSameFile, type Source } from './input-file.ts';
import { replace } from './replace.ts';
import { tell } from './tell.ts';
import { WorkFolder } from './work-folder.ts';

const EXISTS = 'the file exists. Choose another name, or use --overwrite ("overwrite": true in a batch) to replace it.';

export interface Destination extends Source {
  readonly output: string;
  readonly container: Container;
  readonly overwrite?: boolean;
  readonly record?: boolean;
}

const recordOf = (output: string): string => `${output}.retrace.json`;

/**
 * A draft beside the output, which takes the output's name only when it is whole.
 * Every step is synchronous, so that Ctrl-C cannot fall between two of them.
 */
export class OutputFile {
  readonly folder: WorkFolder;

  constructor(private readonly destination: Destination) {
    const folder = dirname(destination.output);
    if (!existsSync(folder)) throw new Refusal(`the folder ${folder} does not exist.`);
    this.#checkPlace();
    this.folder = new WorkFolder(destination.output);
    process.on('exit', this.close);
  }

  /** `bytes` is the file's size. An attempt that was cut short may have left more. `record` goes beside the file. */
  commit(bytes: number, record?: string): void {
    const { output, overwrite } = this.destination;
    const { draft } = this.folder;
    this.folder.lock.check();
    truncateSync(draft, bytes);
    if (record) writeFileSync(this.folder.incoming, record, { flush: true });
    // Hours may have passed since the first look.
    this.#checkPlace();
    if (!overwrite) claim(output);
    // A power cut must not take the earlier file and leave an unwritten one.
    else if (existsSync(output)) flush(draft);
    try {
      replace(draft, output);
    } catch (error) {
      if (!overwrite) rmSync(output);
      throw error;
    }
    if (record) replace(this.folder.incoming, recordOf(output));
    else if (existsSync(recordOf(output)))
      tell(`warning: ${recordOf(output)} describes an earlier file. Use --record to renew it.`);
    this.folder.clear();
  }

  /** Leaves nothing behind, unless there are segments to resume from. */
  readonly close = (): void => {
    process.off('exit', this.close);
    // A y4m file's pictures are in the draft itself. Any other draft is made again from the segments.
    const isKept = this.folder.close({ needsDraft: this.destination.container === 'y4m' });
    if (isKept) tell(`The unfinished export is kept in ${this.folder.path}, and the same command resumes it.`);
  };

  #checkPlace(): void {
    const { output, overwrite, record } = this.destination;
    const isSource = (path: string) => filesOf(this.destination).some((source) => isSameFile(source, path));
    if (
      record &&
      (isSource(recordOf(output)) || lstatSync(recordOf(output), { throwIfNoEntry: false })?.isDirectory())
    ) {
      throw new Refusal(`${recordOf(output)} is in the way of the record. Choose another name.`);
    }
    if (!lstatSync(output, { throwIfNoEntry: false })) return;
    const target = statSync(output, { throwIfNoEntry: false });
    if (isSource(output)) {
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
