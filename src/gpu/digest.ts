import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** A short name for plain data: equal for equal data, and in practice for nothing else. */
export function digest(...parts: readonly unknown[]): string {
  // JSON would write NaN and both infinities as null.
  const text = JSON.stringify(parts, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
  return bytesToHex(sha256(utf8ToBytes(text)).subarray(0, 12));
}
