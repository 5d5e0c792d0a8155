import type { Footage } from '../graph/footage.ts';
import { valueOf } from '../graph/ratio.ts';
import { streamPictures } from '../graph/stream.ts';
import type { Capture } from '../media/capture.ts';
import { type Outcome, writeMovie } from '../media/checkpoint/write-movie.ts';
import type { Movie, Writer } from '../media/movie.ts';
import type { Bytes } from '../media/packets.ts';
import { MemoryTarget } from './target.ts';

/** Footage as a file that has no sound, unless it is a capture already. */
export function captureOf(footage: Footage): Capture {
  const silent = { name: 'tape', container: 'none', codec: 'none', soundTracks: [], warnings: [] };
  return { ...silent, [Symbol.dispose]: () => undefined, ...footage, picture: (n) => footage.picture(n) };
}

/** All of the footage, untouched. */
export function movieOf(footage: Footage, changes: Partial<Movie> = {}): Movie {
  const { format, coding, length } = footage;
  return {
    format,
    coding,
    length,
    pictures: (from, to) => streamPictures(footage, from, to),
    compression: { codec: 'h264', bitrate: 1e6 },
    capture: captureOf(footage),
    timeline: [{ start: 0, duration: length / valueOf(format.rate) }],
    sound: {},
    ...changes,
  };
}

export async function written(
  movie: Movie,
  writer: Writer,
  target = new MemoryTarget(),
  identity = 'test',
): Promise<Outcome & { file: Bytes }> {
  const outcome = await writeMovie(movie, writer, { target, identity, onFrame: () => undefined });
  return { ...outcome, file: target.file(outcome.bytes) };
}
