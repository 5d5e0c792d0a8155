const BLOCK = 64;
/** Keeps a stretch that ends where a value starts from taking that value in. */
const SLACK = 1e-4;

/** A long series that can say quickly how high any stretch of it goes, so that no peak is lost in zooming out. */
export class Envelope {
  private readonly blocks: Float32Array;

  constructor(private readonly values: Float32Array | Uint8Array) {
    this.blocks = new Float32Array(Math.ceil(values.length / BLOCK));
    this.summarize(0, values.length);
  }

  set(values: Uint8Array, at: number): void {
    this.values.set(values, at);
    this.summarize(at, at + values.length);
  }

  /** Of the values that the stretch touches. */
  highest(from: number, to: number): number {
    const { values, blocks } = this;
    const first = Math.max(0, Math.floor(from + SLACK));
    const end = Math.min(Math.max(Math.ceil(to - SLACK), first + 1), values.length);
    let highest = -Infinity;
    for (let at = first; at < end;) {
      const isWhole = at % BLOCK === 0 && at + BLOCK <= end;
      highest = Math.max(highest, isWhole ? blocks[at / BLOCK] : values[at]);
      at += isWhole ? BLOCK : 1;
    }
    return highest;
  }

  private summarize(from: number, to: number): void {
    const { values, blocks } = this;
    for (let block = Math.floor(from / BLOCK); block * BLOCK < to; block++) {
      let highest = -Infinity;
      const end = Math.min((block + 1) * BLOCK, values.length);
      for (let at = block * BLOCK; at < end; at++) highest = Math.max(highest, values[at]);
      blocks[block] = highest;
    }
  }
}
