/** Reads the fields of a codec's header. Reading past its end throws a RangeError. */
export class BitReader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  bits(count: number): number {
    if (this.position + count > 8 * this.bytes.length) throw new RangeError('The header ends early.');
    let value = 0;
    for (const end = this.position + count; this.position < end; this.position++) {
      value = 2 * value + ((this.bytes[this.position >> 3] >> (7 - (this.position & 7))) & 1);
    }
    return value;
  }

  flag(): boolean {
    return this.bits(1) === 1;
  }

  /** An unsigned Exp-Golomb code, ue(v). */
  unsigned(): number {
    let zeros = 0;
    while (!this.flag()) if (++zeros > 32) throw new RangeError('The header has an endless code.');
    return 2 ** zeros - 1 + this.bits(zeros);
  }

  /** A signed Exp-Golomb code, se(v). */
  signed(): number {
    const code = this.unsigned();
    return code % 2 === 1 ? (code + 1) / 2 : -code / 2;
  }
}

/** The result of `read`, or none if the bits that it reads are cut short or senseless. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
