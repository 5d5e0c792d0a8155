import type { Writer } from './movie.ts';
import { y4mWriter } from './y4m/writer.ts';

/** The muxers and encoders are large, and load on first use. */
export const WRITERS = {
  mp4: async () => (await import('./mp4/writer.ts')).mp4Writer,
  mkv: async () => (await import('./matroska/writer.ts')).matroskaWriter,
  y4m: () => Promise.resolve(y4mWriter),
} satisfies Record<string, () => Promise<Writer>>;
