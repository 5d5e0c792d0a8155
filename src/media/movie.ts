import type { Format } from '../graph/format.ts';
import type { Coding, Picture } from '../graph/picture.ts';
import type { Timeline } from '../graph/timeline.ts';
import type { Capture } from './capture.ts';

/** What a writer is given: finished pictures, and where their sound comes from. */
export interface Movie {
  readonly format: Format;
  readonly coding: Coding;
  readonly length: number;
  /** Frames `from` up to `to`, in order. It throws when the export is cancelled. */
  pictures(from: number, to: number): AsyncIterable<Picture>;
  readonly capture: Capture;
  /** The stretches of the capture whose sound plays under the pictures. */
  readonly timeline: Timeline;
}

/** A file being written. Whoever made it closes or discards it. */
export interface Sink {
  /** Calls do not overlap. The sink may keep `bytes`, so the caller must not change them afterwards. */
  write(bytes: Uint8Array<ArrayBuffer>, position: number): Promise<void>;
}

/** Writes the movie, and returns a sentence for each thing that the file lacks or that the user should know. */
export type Writer = (movie: Movie, sink: Sink) => Promise<string[]>;
