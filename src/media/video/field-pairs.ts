import { concat } from '../bytes.ts';
import type { VideoPackets } from './coded-video.ts';

/** Longer than a field of any television system, and shorter than a frame, in seconds. */
const LONGEST_FIELD = 0.025;

/** Joins the packet of each field to that of the field after it. Pictures that are coded as frames stay as they are. */
export function pairFields(fields: VideoPackets): VideoPackets {
  const { bitstream, times, keys, timescale } = fields;
  const firsts: number[] = [];
  for (let index = 0; index < times.length; index++) {
    firsts.push(index);
    const step = (times[index + 1] - times[index]) / timescale;
    if (step >= 0 && step < LONGEST_FIELD && (keys[index] || !keys[index + 1])) index++;
  }
  return {
    bitstream,
    timescale,
    times: firsts.map((index) => times[index]),
    keys: firsts.map((index) => keys[index]),
    reader() {
      const read = fields.reader();
      return async (pair) => {
        const [first, end] = [firsts[pair], firsts.at(pair + 1) ?? times.length];
        return end - first === 2 ? concat([await read(first), await read(first + 1)]) : read(first);
      };
    },
  };
}
