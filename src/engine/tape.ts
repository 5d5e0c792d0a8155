import { proxy, type ProxyMarked } from 'comlink';
import { analyze } from '../analysis/analyze.ts';
import type { Findings } from '../analysis/findings.ts';
import type { Supplies } from '../filters/filter.ts';
import { readWeights } from '../filters/nnedi3/weights-file.ts';
import type { Clip } from '../graph/clip.ts';
import type { Footage } from '../graph/footage.ts';
import { renderedFootage } from '../graph/output.ts';
import type { Renderer } from '../graph/renderer.ts';
import { sourceClip } from '../graph/source.ts';
import type { Capture } from '../media/capture.ts';
import type { Sink } from '../media/movie.ts';
import { WRITERS } from '../media/writers.ts';
import { buildClip } from '../recipe/build.ts';
import { type Preset, suggest, type Suggestion, UNTOUCHED } from '../recipe/presets.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { deliver, type Delivery } from './delivery.ts';
import { type ExportOrder, type ExportReport, type OnProgress, produceMovie } from './export.ts';
import { type Probe, probe } from './probe.ts';
import { thumbnail } from './thumbnails.ts';
import { Viewer } from './viewer.ts';

export type Outline = Pick<Clip, 'format' | 'length' | 'timeline'>;

/** One open capture, and all that can be done with it. */
export class Tape {
  private readonly source: Clip;
  private findings: Promise<Findings> | undefined;
  private supplies: Supplies = {};
  private exports = new AbortController();

  constructor(
    private readonly capture: Capture,
    private readonly renderer: Renderer,
  ) {
    this.source = sourceClip(capture, crypto.randomUUID());
  }

  probe(): Probe {
    return probe(this.capture);
  }

  analyze(): Promise<Findings> {
    return (this.findings ??= analyze(this.capture));
  }

  async suggest(preset: Preset): Promise<Suggestion> {
    return preset === 'none' ? UNTOUCHED : suggest(this.capture.format, await this.analyze());
  }

  /** Uses the user's nnedi3_weights.bin from now on or, without a file, the weights that ship. */
  async useNnedi3Weights(file?: Blob): Promise<void> {
    const nnedi3Weights = file && (await readWeights(file));
    this.supplies = { ...this.supplies, nnedi3Weights };
  }

  /** What the recipe makes of this tape. It throws a `Refusal` that names the step which cannot be built. */
  outline(recipe: Recipe): Outline {
    const { format, length, timeline } = buildClip(recipe, this.source, this.supplies);
    return { format, length, timeline };
  }

  view(canvas: OffscreenCanvas): Viewer & ProxyMarked {
    return proxy(new Viewer(this.renderer, this.source, canvas, () => this.supplies));
  }

  thumbnail(n: number, height: number): Promise<ImageData> {
    return thumbnail(this.renderer, this.source, n, height);
  }

  async export(order: ExportOrder, sink: Sink, onProgress: OnProgress): Promise<ExportReport> {
    const { capture } = this;
    const { recipe, container, depth, range } = order;
    const delivery = deliver(buildClip(recipe, this.source, this.supplies), container, capture.coding, depth);
    const footage = this.picturesOf(delivery);
    const movie = produceMovie({
      capture,
      clip: delivery.clip,
      footage,
      range,
      signal: this.exports.signal,
      onProgress,
    });
    const lacks = await WRITERS[container](movie, sink);
    return { frames: movie.length, warnings: [...capture.warnings, ...lacks] };
  }

  /** Makes `export` reject with an error named `AbortError`. */
  cancelExport(): void {
    // A DOMException would do, but not every browser can send one out of a worker.
    this.exports.abort(Object.assign(new Error('The export was cancelled.'), { name: 'AbortError' }));
    this.exports = new AbortController();
  }

  close(): void {
    this.cancelExport();
    this.capture[Symbol.dispose]();
  }

  /** Pictures that nothing changes need no trip through the GPU. */
  private picturesOf({ clip, coding, dither }: Delivery): Footage {
    const { capture, source } = this;
    const keys = ({ channels }: Clip): string => channels.map(({ key }) => key).join();
    const isCodedAlike = coding.depth === capture.coding.depth && coding.range === capture.coding.range;
    if (isCodedAlike && keys(clip) === keys(source)) return capture;
    return renderedFootage(this.renderer, clip, coding, { retention: 'passing', dither });
  }
}
