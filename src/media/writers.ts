import type { Writer } from './movie.ts';
import { writeY4m } from './y4m/writer.ts';

export type Container = 'mp4' | 'y4m';

export const WRITERS: Record<Container, Writer> = {
  // The muxer is large, and loads on first use.
  mp4: async (movie, sink) => (await import('./mp4/writer.ts')).writeMp4(movie, sink),
  y4m: writeY4m,
};
