import type { Writer } from '../movie.ts';
import { formatHeader } from './header.ts';

const FRAME = new TextEncoder().encode('FRAME\n');

export const writeY4m: Writer = async (movie, sink) => {
  let position = 0;
  async function append(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const start = position;
    position += bytes.length;
    await sink.write(bytes, start);
  }

  await append(new TextEncoder().encode(formatHeader(movie.format, movie.coding)));
  for await (const picture of movie.pictures(0, movie.length)) {
    const frame = new Uint8Array(FRAME.length + picture.length);
    frame.set(FRAME);
    frame.set(picture, FRAME.length);
    await append(frame);
  }
  return movie.capture.soundTracks.length > 0 ? ['A y4m file has no sound. Export an MP4 to keep it.'] : [];
};
