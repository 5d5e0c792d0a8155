import { bigEndian, type Bytes, concat } from '../bytes.ts';
import type { Chapter } from '../chapters.ts';

/** The list counts its chapters, and each title's bytes, in one byte. */
export const MOST_CHAPTERS = 255;
const LONGEST_TITLE = 255;
const TICKS_PER_SECOND = 1e7;

/** The body of Nero's `chpl` box. A long title is cut between two characters. */
export function chapterList(chapters: readonly Chapter[], rate: number): Bytes {
  const entries = chapters.flatMap(({ first, title }) => {
    const text = new Uint8Array(LONGEST_TITLE);
    const { written } = new TextEncoder().encodeInto(title, text);
    return [bigEndian(Math.round((TICKS_PER_SECOND * first) / rate), 8), [written], text.subarray(0, written)];
  });
  const [version, flagsAndReserved] = [[1], new Uint8Array(7)];
  return concat([version, flagsAndReserved, [chapters.length], ...entries]);
}
