import { pictureBytes } from '../../graph/picture.ts';
import { concatenated } from '../concatenated.ts';
import type { Movie, Packet, Setup, Writer } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { formatHeader } from './header.ts';

const FRAME = new TextEncoder().encode('FRAME\n');
const RAW: Setup = { codec: 'raw', description: new Uint8Array() };

function layOut({ format, coding }: Movie): { header: Bytes; placeOf: (n: number) => number } {
  const header = new TextEncoder().encode(formatHeader(format, coding));
  const frameBytes = FRAME.length + pictureBytes(format, coding);
  return { header, placeOf: (n) => header.length + n * frameBytes };
}

function framed(picture: Uint8Array): Bytes {
  return concatenated([FRAME, picture]);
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
      await sink.write(framed(picture), placeOf(n));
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

/** Keeps the frames in their packets until the join. Machines cannot safely write to one file over a network. */
export const y4mPacketWriter: Writer = {
  keyInterval: () => 1,
  packetBytes: ({ format, coding }) => pictureBytes(format, coding),

  async *encode(movie, from, to) {
    let n = from;
    for await (const picture of movie.pictures(from, to))
      yield { n: n++, key: true, data: framed(picture), setup: RAW };
  },

  async join(movie, packets, sink) {
    const { header, placeOf } = layOut(movie);
    await sink.write(header, 0);
    async function* placed(): AsyncGenerator<Packet> {
      for await (const packet of packets) {
        // A view would take its whole segment along to a sink in another thread.
        await sink.write(packet.data.slice(), placeOf(packet.n));
        yield packet;
      }
    }
    return y4mWriter.join(movie, placed(), sink);
  },
};
