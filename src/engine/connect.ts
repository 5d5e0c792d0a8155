import { type Remote, wrap } from 'comlink';
import type { Engine } from './engine.ts';

export const startWorker = (): Worker =>
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: 'engine' });

/** Starts the engine's worker. */
export const connect = (): Remote<Engine> => wrap<Engine>(startWorker());
