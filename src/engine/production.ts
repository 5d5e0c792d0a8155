import type { Supplies } from '../filters/filter.ts';
import type { Clip } from '../graph/clip.ts';
import type { Footage } from '../graph/footage.ts';
import type { Format } from '../graph/format.ts';
import { renderedFootage } from '../graph/output.ts';
import { valueOf } from '../graph/ratio.ts';
import { Refusal } from '../graph/refusal.ts';
import type { Renderer } from '../graph/renderer.ts';
import { streamPictures } from '../graph/stream.ts';
import { excerpt } from '../graph/timeline.ts';
import type { Capture } from '../media/capture.ts';
import { type Chapter, chaptersWithin } from '../media/chapters.ts';
import type { Compression, Movie, VideoCodec } from '../media/movie.ts';
import { MOST_CHAPTERS } from '../media/mp4/chapter-list.ts';
import { trackFor } from '../media/sound/chosen-sound.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { compose, deliver, type Delivery } from './delivery.ts';
import { type Container, type ExportOptions, type Quality, soundChoice } from './export-options.ts';

export interface ExportOrder extends ExportOptions {
  readonly recipe: Recipe;
  readonly container: Container;
  /** In order, by the frames of the whole output. */
  readonly chapters?: readonly Chapter[];
}

/** All that an export is made from. */
export interface Production {
  readonly order: ExportOrder;
  readonly capture: Capture;
  readonly renderer: Renderer;
  readonly source: Clip;
  /** What the order's recipe makes of the source. */
  readonly restored: Clip;
  readonly supplies: Supplies;
  /** Plain data for whatever determines the pictures, besides the order. */
  readonly origins: unknown;
}

/**
 * H.264's bits per pixel, and the bounds of its megabits a second. Browsers' encoders take no quality target and spend
 * bits poorly, so the rates are generous.
 */
const BUDGETS: Record<Quality, readonly [bitsPerPixel: number, least: number, most: number]> = {
  small: [0.15, 0.3, 15],
  high: [0.5, 1, 50],
  highest: [1.2, 2.5, 120],
};
/** The share of H.264's bits that each codec is given. */
const SHARES: Record<VideoCodec, number> = { h264: 1, vp9: 0.75, av1: 0.65 };

function compressionOf({ width, height, rate }: Format, options: ExportOptions): Compression {
  const { codec = 'h264', quality = 'high' } = options;
  const [bitsPerPixel, least, most] = BUDGETS[quality];
  const usual = Math.min(Math.max((width * height * valueOf(rate) * bitsPerPixel) / 1e6, least), most) * SHARES[codec];
  return { codec, bitrate: Math.round(1e6 * (options.bitrate ?? usual)) };
}

/** A range may run past the end, but must hold a frame. */
function framesOf(range: ExportOrder['range'], length: number): readonly [number, number] {
  const [first, end] = range ?? [0, length];
  if (first < 0 || first >= Math.min(end, length)) {
    throw new Refusal(`the range ${first}:${end} holds no frame; the output has frames 0:${length}.`);
  }
  return [first, Math.min(end, length)];
}

/** Pictures that nothing changes need no trip through the GPU. */
function picturesOf({ capture, source, renderer }: Production, { clip, coding, dither }: Delivery): Footage {
  const keys = ({ channels }: Clip): string => channels.map(({ key }) => key).join();
  const isCodedAlike = coding.depth === capture.coding.depth && coding.range === capture.coding.range;
  if (isCodedAlike && keys(clip) === keys(source)) return capture;
  return renderedFootage(renderer, clip, coding, { retention: 'passing', dither });
}

/** It computes nothing yet, and refuses what cannot be met. */
export function produceMovie(production: Production, container: Exclude<Container, 'png'>): Movie {
  const { order, capture, source, restored, supplies } = production;
  const delivery = deliver(compose(source, restored, order, supplies), container, capture.coding, order.depth);
  const { clip, coding } = delivery;
  const [first, end] = framesOf(order.range, clip.length);
  const footage = picturesOf(production, delivery);
  const rate = valueOf(clip.format.rate);
  const sound = soundChoice(order);
  // The sound is written last, which is too late to learn that its track is missing.
  trackFor(capture.soundTracks, sound);
  const chapters = chaptersWithin(order.chapters ?? [], first, end);
  if (container === 'mp4' && chapters.length > MOST_CHAPTERS) {
    throw new Refusal(
      `There are ${chapters.length} chapters; an MP4 holds up to ${MOST_CHAPTERS}. Join some clips, or export an MKV.`,
    );
  }
  return {
    format: clip.format,
    coding,
    length: end - first,
    pictures: (from, to) => streamPictures(footage, first + from, first + to),
    compression: compressionOf(clip.format, order),
    capture,
    timeline: excerpt(clip.timeline, first / rate, end / rate),
    sound,
    chapters,
  };
}
