import type { Clip } from '../graph/clip.ts';
import type { Footage } from '../graph/footage.ts';
import { valueOf } from '../graph/ratio.ts';
import { Refusal } from '../graph/refusal.ts';
import { streamPictures } from '../graph/stream.ts';
import { excerpt } from '../graph/timeline.ts';
import type { Capture } from '../media/capture.ts';
import type { Movie } from '../media/movie.ts';
import type { Container } from '../media/writers.ts';
import type { Recipe } from '../recipe/recipe.ts';

export interface ExportOrder {
  readonly recipe: Recipe;
  readonly container: Container;
  /** Bits per sample. */
  readonly depth?: number;
  /** Output frames, from the first up to but not including the second. */
  readonly range?: readonly [number, number];
}

export interface ExportReport {
  readonly frames: number;
  /** What is wrong with the capture, and what the export lacks. */
  readonly warnings: readonly string[];
}

export type OnProgress = (done: number, total: number) => void;

const PROGRESS_MILLISECONDS = 100;

interface Production {
  readonly capture: Capture;
  readonly clip: Clip;
  /** The clip's pictures. */
  readonly footage: Footage;
  readonly range: ExportOrder['range'];
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
}

/** A range may run past the end, but must hold a frame. */
function framesOf(range: ExportOrder['range'], length: number): readonly [number, number] {
  const [first, end] = range ?? [0, length];
  if (first < 0 || first >= Math.min(end, length)) {
    throw new Refusal(`the range ${first}:${end} holds no frame; the output has frames 0:${length}.`);
  }
  return [first, Math.min(end, length)];
}

export function produceMovie({ capture, clip, footage, range, signal, onProgress }: Production): Movie {
  const [first, end] = framesOf(range, clip.length);
  const length = end - first;
  const rate = valueOf(clip.format.rate);
  let reported = -Infinity;

  async function* pictures(from: number, to: number): ReturnType<typeof streamPictures> {
    let done = from;
    for await (const picture of streamPictures(footage, first + from, first + to)) {
      signal.throwIfAborted();
      yield picture;
      if (++done === length || performance.now() - reported >= PROGRESS_MILLISECONDS) {
        reported = performance.now();
        onProgress(done, length);
      }
    }
  }

  const timeline = excerpt(clip.timeline, first / rate, end / rate);
  return { format: clip.format, coding: footage.coding, length, pictures, capture, timeline };
}
