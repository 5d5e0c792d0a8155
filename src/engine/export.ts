import { version } from '../../package.json';
import type { Size } from '../graph/format.ts';
import { valueOf } from '../graph/ratio.ts';
import { Refusal } from '../graph/refusal.ts';
import { Piecework } from '../media/checkpoint/piecework.ts';
import { type Stage, type Target, writeMovie, type Writing } from '../media/checkpoint/write-movie.ts';
import { VIDEO_CODECS, type VideoCodec } from '../media/movie.ts';
import { encoderConfig } from '../media/video/encoder-config.ts';
import { WRITERS } from '../media/writers.ts';
import { y4mPacketWriter } from '../media/y4m/writer.ts';
import { compose } from './delivery.ts';
import { checkOptions, exportOptions } from './export-options.ts';
import { produceMovie, type Production } from './production.ts';
import { thumbnail } from './thumbnails.ts';

export interface ExportPlan extends Size {
  readonly frames: number;
  /** An estimate of the file's size. */
  readonly bytes: number;
  /** Those in which this browser can encode pictures of this size. */
  readonly codecs: readonly VideoCodec[];
}

export interface ExportReport {
  readonly frames: number;
  /** How many of them an earlier attempt had made. */
  readonly resumed: number;
  /** The file's size, to which the caller cuts it. */
  readonly bytes: number;
  /** What is wrong with the capture, and what the export lacks. */
  readonly warnings: readonly string[];
}

/** The survey counts the source's frames, and the other stages the export's. */
export interface Progress {
  readonly stage: Stage | 'survey';
  readonly done: number;
  readonly total: number;
}

export type OnProgress = (progress: Progress) => void;

interface Run {
  readonly target: Target;
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
}

const PROGRESS_MILLISECONDS = 100;
/** Of stereo AAC and FLAC. */
const SOUND_BYTES_PER_SECOND = { mp4: 32_000, mkv: 150_000 };

export async function planExport(production: Production, container: 'mp4' | 'mkv'): Promise<ExportPlan> {
  checkOptions(production.order, container);
  const movie = produceMovie(production, container);
  const { format, length, capture, compression, sound } = movie;
  const soundSeconds = capture.soundTracks.length > 0 && sound.track !== 'none' ? length / valueOf(format.rate) : 0;
  const writer = await WRITERS[container]();
  const configs = await Promise.all(VIDEO_CODECS.map((codec) => encoderConfig(format, { ...compression, codec })));
  return {
    width: format.width,
    height: format.height,
    frames: length,
    bytes: length * writer.packetBytes(movie) + soundSeconds * SOUND_BYTES_PER_SECOND[container],
    codecs: VIDEO_CODECS.filter((_, index) => configs[index]),
  };
}

/** One frame as a PNG file, in square pixels. */
export async function still({ order, renderer, source, restored, supplies }: Production): Promise<Blob> {
  const clip = compose(source, restored, order, supplies);
  const { frame = 0 } = order;
  if (frame >= clip.length) throw new Refusal(`there is no frame ${frame}; the last is ${clip.length - 1}.`);
  const image = await thumbnail(renderer, clip, frame, clip.format.height);
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}

function reporting(total: number, { signal, onProgress }: Run): Writing['onFrame'] {
  let reported = -Infinity;
  return (stage, done) => {
    signal.throwIfAborted();
    if (done < total && performance.now() - reported < PROGRESS_MILLISECONDS) return;
    reported = performance.now();
    onProgress({ stage, done, total });
  };
}

/** The export as a farm makes it. */
export async function asPiecework(production: Production, key: string, run: Run): Promise<Piecework> {
  const { container } = production.order;
  if (container === 'png') throw new Refusal('one frame cannot be shared out.');
  checkOptions(production.order, container);
  const movie = produceMovie(production, container);
  const writer = container === 'y4m' ? y4mPacketWriter : await WRITERS[container]();
  return new Piecework(movie, writer, key, { target: run.target, onFrame: reporting(movie.length, run) });
}

export async function runExport(production: Production, run: Run): Promise<ExportReport> {
  const { target } = run;
  const { order, origins, capture } = production;
  const { container, recipe } = order;
  checkOptions(order, container);
  if (container === 'png') {
    const png = await still(production);
    await target.write(new Uint8Array(await png.arrayBuffer()), 0);
    return { frames: 1, resumed: 0, bytes: png.size, warnings: [...capture.warnings] };
  }

  const movie = produceMovie(production, container);
  const onFrame = reporting(movie.length, run);
  const identity = [version, origins, recipe, container, exportOptions.parse(order)];
  const { bytes, resumed, notes } = await writeMovie(movie, await WRITERS[container](), { target, identity, onFrame });
  return { frames: movie.length, resumed, bytes, warnings: notes };
}
