import { WRITERS } from '../media/writers.ts';
import type { Picture } from '../graph/picture.ts';
import { produceMovie, type Production } from './production.ts';

interface Trial {
  readonly frames: number;
  readonly seconds: number;
}

/** Frames in each trial, and the seconds of the one before at which it is not worth the wait. */
const TRIALS = [
  [2, Infinity],
  [2, Infinity],
  [8, 4],
  [32, 0.6],
  [128, 0.6],
] as const;
const NOWHERE = { write: () => Promise.resolve() };

/**
 * The first trial pays for a seek and for compiling shaders, and each pays for starting an encoder. So the pace is what
 * the last one's further frames took, as far as that is believable.
 */
export function secondsPerFrame(trials: readonly Trial[]): number {
  const [last, before] = trials.toReversed();
  const mean = last.seconds / last.frames;
  if (trials.length < 3 || last.frames <= before.frames) return mean;
  return Math.min(Math.max((last.seconds - before.seconds) / (last.frames - before.frames), mean / 4), mean);
}

/** About how many seconds the export's pictures will take, from restoring and encoding a few of them. */
export async function timeExport(
  production: Production,
  container: 'mp4' | 'mkv',
  signal: AbortSignal,
): Promise<number> {
  const movie = produceMovie(production, container);
  const writer = await WRITERS[container]();
  // From the middle, since a tape often starts with a blank screen.
  let first = Math.max(Math.floor(movie.length / 2) - TRIALS.reduce((sum, [frames]) => sum + frames, 0), 0);

  async function* pictures(from: number, to: number): AsyncGenerator<Picture> {
    for await (const picture of movie.pictures(first + from, first + to)) {
      signal.throwIfAborted();
      yield picture;
    }
  }

  const trials: Trial[] = [];
  for (const [frames, tooLong] of TRIALS) {
    const count = trials.length === 0 ? Math.min(frames, movie.length) : frames;
    if (first + count > movie.length || (trials.at(-1)?.seconds ?? 0) > tooLong) break;
    const started = performance.now();
    const packets = writer.encode({ ...movie, pictures }, 0, count, NOWHERE)[Symbol.asyncIterator]();
    while (!(await packets.next()).done);
    trials.push({ frames: count, seconds: (performance.now() - started) / 1000 });
    first += count;
  }
  return movie.length * secondsPerFrame(trials);
}
