/** Reads the fields of a NAL unit's payload. Reading past its end throws a RangeError. */
export class BitReader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  bits(count: number): number {
    if (this.position + count > 8 * this.bytes.length) throw new RangeError('The H.264 header ends early.');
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
    while (!this.flag()) if (++zeros > 32) throw new RangeError('The H.264 header has an endless code.');
    return 2 ** zeros - 1 + this.bits(zeros);
  }

  /** A signed Exp-Golomb code, se(v). */
  signed(): number {
    const code = this.unsigned();
    return code % 2 === 1 ? (code + 1) / 2 : -code / 2;
  }
}

/** A NAL unit after its first byte, without the 3s that keep start codes out of it. */
export function payloadOf(unit: Uint8Array): Uint8Array {
  return unit.subarray(1).filter((byte, at, bytes) => !(byte === 3 && bytes[at - 1] === 0 && bytes[at - 2] === 0));
}

/** The reverse of `payloadOf`. */
export function unitOf(header: number, payload: Iterable<number>): Uint8Array {
  const unit = [header];
  for (const byte of payload) {
    if (byte <= 3 && unit.at(-1) === 0 && unit.at(-2) === 0) unit.push(3);
    unit.push(byte);
  }
  return Uint8Array.from(unit);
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
