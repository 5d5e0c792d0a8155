import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import { Refusal } from '../../graph/refusal.ts';
import { explain, withFile } from '../explain.ts';

/** The folders that a worker keeps to. */
export class Roots {
  private constructor(readonly folders: readonly string[]) {}

  static async of(paths: readonly string[]): Promise<Roots> {
    const resolve = async (path: string): Promise<string> => {
      if (!(await stat(path)).isDirectory()) throw new Refusal('a root must be a folder.');
      return realpath(path);
    };
    return new Roots(await Promise.all(paths.map((path) => withFile(path, () => resolve(path)))));
  }

  /** Gives the place that a path leads to through all its links, if that is under a root. */
  readonly admit = async (path: string): Promise<string> => {
    let real = path;
    try {
      real = await realpath(path);
    } catch (error) {
      // Of a path outside the roots, not even its absence is told.
      if (this.holds(path))
        throw new Refusal(`${path}: ${explain(error)} Every machine needs the storage at the same path.`);
    }
    if (this.holds(real)) return real;
    throw new Refusal(
      `${path} is outside this worker's roots (${this.folders.join(', ')}). Give it another with --root.`,
    );
  };

  private holds(path: string): boolean {
    // Between two drives of Windows, the way is an absolute path.
    const ways = this.folders.map((root) => relative(root, path));
    return isAbsolute(path) && ways.some((way) => way.split(sep)[0] !== '..' && !isAbsolute(way));
  }
}
