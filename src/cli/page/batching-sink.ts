import type { Sink } from '../../media/movie.ts';

/** Takes its copy of `bytes` before it returns, as `fetch` does. */
type Send = (bytes: Uint8Array<ArrayBuffer>, position: number) => Promise<void>;

/** A request costs milliseconds however little it holds. */
const BATCH_BYTES = 4 << 20;

/** Joins consecutive writes into large ones, and lets the next batch fill while the last is on its way. */
export class BatchingSink implements Sink {
  readonly #batch: Uint8Array<ArrayBuffer>;
  #position = 0;
  #length = 0;
  #sending = Promise.resolve();

  constructor(
    private readonly send: Send,
    batchBytes = BATCH_BYTES,
  ) {
    this.#batch = new Uint8Array(batchBytes);
  }

  async write(bytes: Uint8Array<ArrayBuffer>, position: number): Promise<void> {
    if (position !== this.#position + this.#length) {
      await this.#sendBatch();
      this.#position = position;
    }
    for (let rest = bytes; rest.length > 0;) {
      const piece = rest.subarray(0, this.#batch.length - this.#length);
      this.#batch.set(piece, this.#length);
      this.#length += piece.length;
      rest = rest.subarray(piece.length);
      if (this.#length === this.#batch.length) await this.#sendBatch();
    }
  }

  /** Resolves when every byte has arrived. */
  async flush(): Promise<void> {
    await this.#sendBatch();
    await this.#sending;
  }

  async #sendBatch(): Promise<void> {
    if (this.#length === 0) return;
    await this.#sending;
    this.#sending = this.send(this.#batch.subarray(0, this.#length), this.#position);
    // A failure surfaces where the promise is next awaited.
    this.#sending.catch(() => undefined);
    this.#position += this.#length;
    this.#length = 0;
  }
}
