import { type ReadProgress, showingProgress } from './progress.ts';
import { tell } from './tell.ts';

/** Whoever hears how a job is going: a terminal, a script, or a farm's queue. */
export interface Audience {
  tell(line: string): void;
  /** Passes on the progress of `work` on the named file, and then its result. */
  follow<T>(read: ReadProgress, name: string, work: Promise<T>): Promise<T>;
}

export const TERMINAL: Audience = { tell, follow: showingProgress };
