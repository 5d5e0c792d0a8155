import { type Remote, transfer, wrap } from 'comlink';
import { Refusal } from '../../graph/refusal.ts';
import type { Files, Outcome, Run } from './worker.ts';

export type { Files, Outcome };

/**
 * FFmpeg 5.1 as WebAssembly, on files in memory. It has a worker of its own, which starts with the first run.
 * Global options such as `-v` and `-copyts` may outlast a run, so each kind of work has its own `Ffmpeg`.
 */
export class Ffmpeg implements Disposable {
  #started: { worker: Worker; run: Remote<Run> } | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;
  #interrupt: (reason: Error) => void = () => undefined;

  /** Runs take turns. The inputs' buffers are handed over, so the caller loses them. */
  run(args: readonly string[], inputs: Files = {}): Promise<Outcome> {
    const outcome = this.#queue.then(() => this.#runNow(args, inputs));
    this.#queue = outcome.then(
      () => undefined,
      () => undefined,
    );
    return outcome;
  }

  /** Stops at once. Runs that are under way or waiting fail with an `AbortError`. */
  [Symbol.dispose](): void {
    this.#closed = true;
    this.#stop(closed());
  }

  #runNow(args: readonly string[], inputs: Files): Promise<Outcome> {
    if (this.#closed) throw closed();
    const { run } = (this.#started ??= this.#start());
    const buffers = new Set(Object.values(inputs).map(({ buffer }) => buffer));
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      run(args, transfer(inputs, [...buffers])).then(resolve, (cause: unknown) => this.#stop(unavailable(cause)));
    });
  }

  #start(): { worker: Worker; run: Remote<Run> } {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: 'ffmpeg' });
    worker.addEventListener('error', (event) => this.#stop(unavailable(event)));
    return { worker, run: wrap<Run>(worker) };
  }

  #stop(reason: Error): void {
    this.#started?.worker.terminate();
    this.#started = undefined;
    this.#interrupt(reason);
  }
}

const closed = (): Error => new DOMException('FFmpeg is closed.', 'AbortError');

const unavailable = (cause: unknown): Error =>
  new Refusal('FFmpeg, which this format needs, did not load or ran out of memory. Try again.', { cause });
