// Several captures or folders of them, restored into one folder.
import { readdirSync, statSync } from 'node:fs';
import { basename, extname, sep } from 'node:path';
import { Refusal } from '../graph/refusal.ts';
import { blame } from './explain.ts';
import { isSameFile } from './input-file.ts';
import { containerOf } from './job.ts';

/** A file's format is found from its content. In a folder, though, the name keeps photos and notes out. */
const CAPTURE = /\.(avi|dv|dif|m2t|m2ts|m2v|m4v|mkv|mod|mov|mp4|mpe?g|mts|qt|tod|ts|vob|vro|webm|y4m)$/i;
/** Hidden files, such as the `._` ones of macOS, and unfinished exports. */
const UNSEEN = /^\.|\.[0-9a-f]{8}\.part$/;

export interface Collection {
  readonly captures: readonly { readonly input: string; readonly output: string }[];
  /** Files in the folders that are not named as captures are. */
  readonly others: readonly string[];
  /** A line for each folder that could not be read. */
  readonly unread: readonly string[];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // The job that gets the path says what is wrong with it.
    return false;
  }
}

/** `join` would drop a `..` without regard to links. */
const within = (folder: string, name: string): string => (folder.endsWith(sep) ? folder : folder + sep) + name;

/** Whether the command's output names a folder, and not a file. */
export function isCollection(inputs: readonly string[], output: string): boolean {
  if (output.endsWith('/') || output.endsWith(sep)) return true;
  if (!containerOf(output)) return inputs.length > 1 || [inputs[0], output].some(isFolder);
  if (inputs.length === 1) return false;
  throw new Refusal('several captures need a folder after -o. For the files of one tape, use --append.');
}

/** Finds the captures, and gives each an output that has its name and its place below the folder that it was in. */
export function collect(inputs: readonly string[], folder: string, extension: string): Collection {
  const found: { input: string; name: string }[] = [];
  const [others, unread]: string[][] = [[], []];

  function search(path: string, below: string): void {
    try {
      const entries = readdirSync(path, { withFileTypes: true }).filter(({ name }) => !UNSEEN.test(name));
      for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
        const [input, name] = [within(path, entry.name), below + entry.name];
        if (!entry.isDirectory()) {
          if (CAPTURE.test(name)) found.push({ input, name });
          else others.push(input);
        } else if (!isSameFile(input, folder)) search(input, name + sep);
      }
    } catch (error) {
      unread.push(blame(path, error).message);
    }
  }

  for (const input of new Set(inputs)) {
    if (!isFolder(input)) found.push({ input, name: basename(input) });
    else if (!isSameFile(input, folder)) search(input, '');
    else
      throw new Refusal(
        `${input} holds the captures, and a later run would take the outputs for more. Choose another folder.`,
      );
  }

  // Disks on Windows and macOS ignore case, and those on macOS how an accent is spelt.
  const folded = (name: string): string => name.normalize().toLowerCase();
  const stem = (name: string): string => name.slice(0, name.length - extname(name).length);
  const uses = new Map<string, number>();
  for (const { name } of found) uses.set(folded(stem(name)), (uses.get(folded(stem(name))) ?? 0) + 1);

  const owners = new Map<string, string>();
  const captures = found.map(({ input, name }) => {
    const output = within(folder, `${uses.get(folded(stem(name))) === 1 ? stem(name) : name}.${extension}`);
    const rival = owners.get(folded(output));
    if (rival)
      throw new Refusal(`${rival} and ${input} would both become ${output}. Name a folder above both, or rename one.`);
    owners.set(folded(output), input);
    return { input, output };
  });
  return { captures, others, unread };
}
