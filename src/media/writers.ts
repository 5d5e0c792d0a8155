import { Refusal } from '../graph/refusal.ts';
import type { Writer } from './movie.ts';
import { writeY4m } from './y4m/writer.ts';

export type Container = 'mp4' | 'y4m';

export const WRITERS: Record<Container, Writer> = {
  mp4: () => Promise.reject(new Refusal('this build writes only y4m.')),
  y4m: writeY4m,
};
