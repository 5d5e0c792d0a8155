import { type Remote, wrap } from 'comlink';
import type { Engine } from './engine.ts';

/** Starts the engine's worker. */
export function connect(): Remote<Engine> {
  return wrap<Engine>(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: 'engine' }));
}
