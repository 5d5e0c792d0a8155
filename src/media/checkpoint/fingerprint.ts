import { sha256 } from '@noble/hashes/sha2.js';
import { digest } from '../../gpu/digest.ts';
import { readRange } from '../packets.ts';

const SAMPLE_BYTES = 2 ** 12;

async function samplesOf(file: File): Promise<string[]> {
  const starts = [0, 0.5, 1].map((share) => Math.floor(share * Math.max(file.size - SAMPLE_BYTES, 0)));
  const samples = await Promise.all(starts.map((start) => readRange(file, start, start + SAMPLE_BYTES)));
  return samples.map((bytes) => sha256(bytes).join());
}

/** Tells captures apart without reading them: by size, time of change, and bytes at the start, middle and end. */
export async function fingerprint(files: readonly File[]): Promise<string> {
  return digest(
    await Promise.all(files.map(async (file) => [file.size, file.lastModified, ...(await samplesOf(file))])),
  );
}

/** The same without the time of change, so that a copy of the files has it too. */
export async function contentFingerprint(files: readonly File[]): Promise<string> {
  return digest(await Promise.all(files.map(async (file) => [file.size, ...(await samplesOf(file))])));
}
