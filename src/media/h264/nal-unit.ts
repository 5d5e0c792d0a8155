export const [SLICE, IDR_SLICE, SEI, SPS, PPS] = [1, 5, 6, 7, 8];

export const typeOf = (unit: Uint8Array): number => unit[0] & 31;
export const isSlice = (unit: Uint8Array): boolean => typeOf(unit) === SLICE || typeOf(unit) === IDR_SLICE;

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
