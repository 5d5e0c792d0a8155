import { constants } from 'node:os';

/** Windows has no SIGTERM to catch. It sends SIGBREAK for Ctrl-Break, and SIGHUP when the console is closed. */
const SIGNALS = ['SIGINT', 'SIGHUP', process.platform === 'win32' ? 'SIGBREAK' : 'SIGTERM'] as const;

/** Ctrl-C, or another request to stop. */
export class Interruption extends Error {
  /** As a shell reports a process that the signal killed. */
  readonly exitStatus: number;

  constructor(signal: NodeJS.Signals) {
    super(`Stopped by ${signal}.`);
    this.exitStatus = 128 + constants.signals[signal];
  }
}

/** Rejects at the next request to stop, which no longer ends the process by itself. */
export function interruption(): Promise<never> {
  return new Promise((_, reject) => {
    for (const signal of SIGNALS) process.on(signal, () => reject(new Interruption(signal)));
  });
}
