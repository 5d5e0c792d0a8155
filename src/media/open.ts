import { Refusal } from '../graph/refusal.ts';
import type { Capture } from './capture.ts';
import { SIGNATURE } from './y4m/header.ts';
import { openY4m } from './y4m/reader.ts';

async function openBySignature(file: File): Promise<Capture> {
  if (file.size === 0) throw new Refusal('the file is empty.');
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, 16).arrayBuffer()));
  if (head.startsWith(SIGNATURE)) return openY4m(file);
  throw new Refusal('this is not a kind of video file that Retrace reads.');
}

/** Chooses the reader by the file's content, whatever its name. */
export async function openCapture(file: File): Promise<Capture> {
  try {
    return await openBySignature(file);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${file.name}: ${error.message}`, { cause: error }) : error;
  }
}
