import { Refusal } from '../../graph/refusal.ts';
import type { Bytes } from '../bytes.ts';
import { CUT_SHORT } from '../damage.ts';
import { UNEDITED } from '../edits.ts';
import type { IndexedFile } from '../indexed.ts';
import { bufferedReader, type PacketReader, READ_AHEAD, readRange } from '../packets.ts';
import { dvCoding } from '../video/codecs.ts';
import { MOST_FRAMES, tooLong } from '../video/timing.ts';
import { findFrame, SEQUENCE, sequencesOf, startsSet } from './frame.ts';

export const isDv = (head: Bytes): boolean => findFrame(head) >= 0;

/** Raw DV is frames of one size, one after another. They have no timestamps, and each holds its own sound. */
export async function indexDv(file: Blob, head: Bytes): Promise<IndexedFile> {
  const first = findFrame(head);
  const sequences = sequencesOf(head.subarray(first));
  const set = sequences * SEQUENCE;
  const size = startsSet(await readRange(file, first + set, first + set + SEQUENCE), 0, 1) ? 2 * set : set;
  const whole = Math.floor((file.size - first) / size);
  if (whole === 0) throw new Refusal('it ends before its first picture does.');
  if (whole > MOST_FRAMES) throw tooLong();

  const reader = (): PacketReader => {
    const read = bufferedReader(file, READ_AHEAD.video);
    return async (index) => {
      const place = first + index * size;
      const frame = await read(place, size);
      if (startsSet(frame, 0) && sequencesOf(frame) === sequences) return frame;
      // After bytes are lost or added, the frame that starts nearest to the place is taken.
      const around = await read(Math.max(place - size / 2, 0), 2 * size);
      const at = findFrame(around.subarray(0, size + SEQUENCE));
      const fits = at >= 0 && at < size && at + size <= around.length && sequencesOf(around.subarray(at)) === sequences;
      return fits ? around.subarray(at, at + size) : new Uint8Array();
    };
  };

  // Half a frame or more at the end is a whole one, if bytes were lost earlier.
  const rest = file.size - first - whole * size;
  const count = rest >= size / 2 && (await reader()(whole)).length === size ? whole + 1 : whole;
  const [height, timescale, period] = sequences === 12 ? [576, 25, 1] : [480, 30000, 1001];
  const times = Array.from({ length: count }, (_, n) => n * period);
  return {
    container: 'dv',
    video: { coding: dvCoding(height), timescale, times, keys: times.map(() => true), edits: UNEDITED, reader, period },
    sounds: [],
    warnings: rest > 0 ? [CUT_SHORT] : [],
  };
}
