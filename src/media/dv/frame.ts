// IEC 61834-2. A frame is 10 or 12 sequences of 150 blocks, and DVCPRO50 has two such sets.
export const BLOCK = 80;
export const SEQUENCE = 150 * BLOCK;

/** The kinds of a sequence's first blocks: a header, two of subcode, three about the video, and the first of sound. */
const FIRST_BLOCKS = [0, 1, 1, 2, 2, 2, 3];
const BLOCK_NUMBERS = [0, 0, 1, 0, 1, 2, 0];
const SECOND_SET = 8;

/** 525 lines have 10 sequences, and 625 have 12. */
export const sequencesOf = (frame: Uint8Array): number => (frame[3] & 0x80 ? 12 : 10);

/** Whether the first sequence of a set starts at `at`. */
export function startsSet(bytes: Uint8Array, at: number, set: 0 | 1 = 0): boolean {
  return FIRST_BLOCKS.every((kind, block) => {
    const id = at + block * BLOCK;
    return (
      bytes[id] >> 5 === kind && (bytes[id + 1] & 0xf8) === set * SECOND_SET && bytes[id + 2] === BLOCK_NUMBERS[block]
    );
  });
}

/** Where the first frame starts, or -1. */
export function findFrame(bytes: Uint8Array): number {
  return bytes.findIndex((byte, at) => byte >> 5 === 0 && bytes[at + BLOCK] >> 5 === 1 && startsSet(bytes, at));
}
