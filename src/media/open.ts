import { Refusal } from '../graph/refusal.ts';
import type { Capture } from './capture.ts';
import { isMp4, openMp4 } from './mp4/reader.ts';
import { readRange } from './packets.ts';
import { SIGNATURE } from './y4m/header.ts';
import { openY4m } from './y4m/reader.ts';

async function openBySignature(file: File): Promise<Capture> {
  if (file.size === 0) throw new Refusal('the file is empty.');
  const head = await readRange(file, 0, 16);
  if (String.fromCharCode(...head).startsWith(SIGNATURE)) return openY4m(file);
  if (isMp4(head)) return openMp4(file);
  throw new Refusal('this is not a kind of video file that Retrace reads (MP4, MOV or y4m).');
}

/** Chooses the reader by the file's content, whatever its name. */
export async function openCapture(file: File): Promise<Capture> {
  try {
    return await openBySignature(file);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${file.name}: ${error.message}`, { cause: error }) : error;
  }
}
