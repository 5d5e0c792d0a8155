import type { Sink } from '../../media/movie.ts';

/** A request costs milliseconds however little it holds. */
const BATCH_BYTES = 4 << 20;

/** Joins consecutive writes into large ones, and lets the next batch fill while the last is on its way. */
export class BatchingSink implements Sink {
  #batch: Uint8Array<ArrayBuffer>;
  #position = 0;
  #length = 0;
  #sending = Promise.resolve();

  constructor(
    private readonly target: Sink,
    private readonly batchBytes = BATCH_BYTES,
  ) {
    this.#batch = new Uint8Array(batchBytes);
  }

  async write(bytes: Uint8Array<ArrayBuffer>, position: number): Promise<void> {
    if (position !== this.#position + this.#length) {
      await this.#send();
      this.#position = position;
    }
    for (let rest = bytes; rest.length > 0;) {
      const piece = rest.subarray(0, this.batchBytes - this.#length);
      this.#batch.set(piece, this.#length);
      this.#length += piece.length;
      rest = rest.subarray(piece.length);
      if (this.#length === this.batchBytes) await this.#send();
    }
  }

  /** Resolves when the target has taken every byte. */
  async flush(): Promise<void> {
    await this.#send();
    await this.#sending;
  }

  async #send(): Promise<void> {
    if (this.#length === 0) return;
    await this.#sending;
    const bytes = this.#length === this.batchBytes ? this.#batch : this.#batch.slice(0, this.#length);
    if (bytes === this.#batch) this.#batch = new Uint8Array(this.batchBytes);
    this.#sending = this.target.write(bytes, this.#position);
    // A failure surfaces where the promise is next awaited.
    this.#sending.catch(() => undefined);
    this.#position += this.#length;
    this.#length = 0;
  }
}
