import { pictureBytes } from '../../graph/picture.ts';
import type { Movie, Setup, Writer } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { formatHeader } from './header.ts';

const FRAME = new TextEncoder().encode('FRAME\n');
const RAW: Setup = { codec: 'raw', description: new Uint8Array() };

function layOut({ format, coding }: Movie): { header: Bytes; placeOf: (n: number) => number } {
  const header = new TextEncoder().encode(formatHeader(format, coding));
  const frameBytes = FRAME.length + pictureBytes(format, coding);
  return { header, placeOf: (n) => header.length + n * frameBytes };
}

/** Puts each frame straight in its place, so that none is written twice. */
export const y4mWriter: Writer = {
  keyInterval: () => 1,
  packetBytes: () => 0,

  async *encode(movie, from, to, sink) {
    const { header, placeOf } = layOut(movie);
    if (from === 0) await sink.write(header, 0);
    let n = from;
    for await (const picture of movie.pictures(from, to)) {
      const frame = new Uint8Array(FRAME.length + picture.length);
      frame.set(FRAME);
      frame.set(picture, FRAME.length);
      await sink.write(frame, placeOf(n));
      yield { n: n++, key: true, data: new Uint8Array(), setup: RAW };
    }
  },

  async join(movie, packets) {
    let frames = 0;
    for await (const { n } of packets) frames = n + 1;
    const lacksSound = movie.capture.soundTracks.length > 0 && movie.sound.track !== 'none';
    const notes = lacksSound ? ['A y4m file has no sound. Export an MP4 or an MKV to keep it.'] : [];
    return { bytes: layOut(movie).placeOf(frames), notes };
  },
};
