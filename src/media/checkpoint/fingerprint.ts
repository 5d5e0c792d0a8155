import { sha256 } from '@noble/hashes/sha2.js';
import { digest } from '../../gpu/digest.ts';
import { readRange } from '../packets.ts';

const SAMPLE_BYTES = 2 ** 12;

async function traitsOf(file: File): Promise<unknown> {
  const starts = [0, 0.5, 1].map((share) => Math.floor(share * Math.max(file.size - SAMPLE_BYTES, 0)));
  const samples = await Promise.all(starts.map((start) => readRange(file, start, start + SAMPLE_BYTES)));
  return [file.size, file.lastModified, ...samples.map((bytes) => sha256(bytes).join())];
}

/** Tells captures apart without reading them: by size, time of change, and bytes at the start, middle and end. */
export async function fingerprint(files: readonly File[]): Promise<string> {
  return digest(await Promise.all(files.map(traitsOf)));
}
