// A stretch of one column, as the cache holds it: "RTSV", a version, the rows as little-endian floats, and a SHA-256.
import { sha256 } from '@noble/hashes/sha2.js';

const HEADER = Uint8Array.of(0x52, 0x54, 0x53, 0x56, 1, 0, 0, 0);
const HASH_BYTES = 32;

/** The hash covers the record's name, so a record that lies under another name counts as damaged. */
export function packRecord(name: string, rows: Float32Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER.length + rows.byteLength + HASH_BYTES);
  const view = new DataView(bytes.buffer, HEADER.length);
  bytes.set(HEADER);
  rows.forEach((value, index) => view.setFloat32(4 * index, value, true));
  bytes.set(hashOf(name, bytes), bytes.length - HASH_BYTES);
  return bytes;
}

function hashOf(name: string, record: Uint8Array): Uint8Array {
  return sha256.create().update(new TextEncoder().encode(name)).update(record.subarray(0, -HASH_BYTES)).digest();
}

/** Fills `rows`, unless the record is of another version, name or size, or is damaged. */
export function unpackRecord(name: string, bytes: Uint8Array, rows: Float32Array): boolean {
  if (bytes.length !== HEADER.length + rows.byteLength + HASH_BYTES) return false;
  const holds = (part: Uint8Array, at: number): boolean => part.every((byte, index) => byte === bytes[at + index]);
  if (!holds(HEADER, 0) || !holds(hashOf(name, bytes), bytes.length - HASH_BYTES)) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset + HEADER.length);
  for (let index = 0; index < rows.length; index++) rows[index] = view.getFloat32(4 * index, true);
  return true;
}
