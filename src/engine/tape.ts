import { proxy, type ProxyMarked } from 'comlink';
import { analyze } from '../analysis/analyze.ts';
import type { Findings } from '../analysis/findings.ts';
import type { Supplies } from '../filters/filter.ts';
import { readWeights } from '../filters/nnedi3/weights-file.ts';
import type { Clip } from '../graph/clip.ts';
import type { Renderer } from '../graph/renderer.ts';
import { sourceClip } from '../graph/source.ts';
import type { Capture } from '../media/capture.ts';
import { fingerprint } from '../media/checkpoint/fingerprint.ts';
import type { Target } from '../media/checkpoint/write-movie.ts';
import type { Side } from '../media/movie.ts';
import { trackFor } from '../media/sound/chosen-sound.ts';
import { liveChannel } from '../media/sound/live-channel.ts';
import { buildClip } from '../recipe/build.ts';
import { type Preset, suggest, type Suggestion, UNTOUCHED } from '../recipe/presets.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { type ExportOptions, soundChoice } from './export-options.ts';
import { type ExportPlan, type ExportReport, type OnProgress, planExport, runExport, still } from './export.ts';
import { findNativeSize, type NativeSize, type OnSearching } from './native-size.ts';
import { type Probe, probe } from './probe.ts';
import type { ExportOrder, Production } from './production.ts';
import { thumbnail } from './thumbnails.ts';
import { Viewer } from './viewer.ts';

export type Outline = Pick<Clip, 'format' | 'length' | 'timeline'>;

/** One open capture, and all that can be done with it. */
export class Tape {
  private readonly source: Clip;
  private findings: Promise<Findings> | undefined;
  private supplies: Supplies = {};
  private exports = new AbortController();
  private readonly closing = new AbortController();

  constructor(
    private readonly capture: Capture,
    private readonly renderer: Renderer,
    private readonly files: readonly File[],
  ) {
    this.source = sourceClip(capture, crypto.randomUUID());
  }

  probe(): Probe {
    return probe(this.capture);
  }

  analyze(): Promise<Findings> {
    return (this.findings ??= analyze(this.capture));
  }

  /** Whether the capture was scaled up, and from what. It takes seconds, so it is no part of `analyze`. */
  findNativeSize(onProgress?: OnSearching): Promise<NativeSize> {
    return findNativeSize(this.capture, this.closing.signal, onProgress);
  }

  async suggest(preset: Preset): Promise<Suggestion> {
    return preset === 'none' ? UNTOUCHED : suggest(preset, this.capture.format, await this.analyze());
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

  /** The only side of the chosen track that has sound, if it is so. */
  async liveChannel(options: ExportOptions): Promise<Side | undefined> {
    const track = trackFor(this.capture.soundTracks, soundChoice(options));
    return track && liveChannel(track, this.source.timeline);
  }

  /** Equal for the same files in another visit, and for no others. */
  fingerprint(): Promise<string> {
    return fingerprint(this.files);
  }

  /** What the export would write. It throws a `Refusal` if the order cannot be met. */
  async planExport(order: ExportOrder & { container: 'mp4' | 'mkv' }): Promise<ExportPlan> {
    return planExport(await this.production(order), order.container);
  }

  /** Frame `n` of the recipe's output, as a PNG file. */
  async still(recipe: Recipe, n: number, options: ExportOptions = {}): Promise<Blob> {
    return still(await this.production({ ...options, recipe, container: 'png', frame: n }));
  }

  /** Resumes from the target if that holds segments of the same export. The caller empties it when the file is safe. */
  async export(order: ExportOrder, target: Target, onProgress: OnProgress): Promise<ExportReport> {
    const { signal } = this.exports;
    return runExport(await this.production(order), { target, signal, onProgress });
  }

  /** Makes `export` reject with an error named `AbortError`. */
  cancelExport(): void {
    // A DOMException would do, but not every browser can send one out of a worker.
    this.exports.abort(Object.assign(new Error('The export was cancelled.'), { name: 'AbortError' }));
    this.exports = new AbortController();
  }

  close(): void {
    this.closing.abort(new Error('The tape was closed.'));
    this.cancelExport();
    this.capture[Symbol.dispose]();
  }

  private async production(order: ExportOrder): Promise<Production> {
    const { capture, renderer, source, supplies } = this;
    const restored = buildClip(order.recipe, source, supplies);
    return { order, capture, renderer, source, restored, supplies, origins: [await this.fingerprint(), supplies] };
  }
}
