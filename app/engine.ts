import type { Remote } from 'comlink';
import { connect } from '../src/engine/connect.ts';
import type { Engine } from '../src/engine/engine.ts';

let started: Remote<Engine> | undefined;

/** The page's one worker, started on first use. */
export const engine = (): Remote<Engine> => (started ??= connect());

/** What to tell the user of an error. A refusal is written for them; anything else is a fault, and says so. */
export function messageOf(error: unknown): string {
  if (error instanceof Error && error.name === 'Refusal') return error.message;
  return `Something went wrong: ${error instanceof Error ? error.message : String(error)}`;
}

export const isAbort = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';
