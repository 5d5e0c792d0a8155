// A segment's name holds digests of its export and of its setup, so that a listing says what is left to do.
import { digest } from '../../gpu/digest.ts';
import type { Setup } from '../movie.ts';

export interface SegmentName {
  /** The digest of the export. */
  readonly key: string;
  /** The segment's first frame. */
  readonly first: number;
  /** The digest of its setup. */
  readonly setup: string;
}

export const digestOfSetup = ({ codec, description }: Setup): string => digest(codec, [...description]);

export const formatName = ({ key, first, setup }: SegmentName): string =>
  `${key}-${String(first).padStart(8, '0')}-${setup}.segment`;

export function parseName(name: string): SegmentName | undefined {
  const match = /^(\w+)-(\d+)-(\w+)\.segment$/.exec(name);
  return match ? { key: match[1], first: Number(match[2]), setup: match[3] } : undefined;
}

/** Frames from the first number up to the second. */
export type Span = readonly [from: number, to: number];

/** Cuts a span into ones of `length` frames, and a last one of what is left. */
export function divided([from, to]: Span, length: number): Span[] {
  const starts = Array.from({ length: Math.ceil((to - from) / length) }, (_, index) => from + index * length);
  return starts.map((start) => [start, Math.min(start + length, to)]);
}
