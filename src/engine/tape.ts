import { proxy, type ProxyMarked } from 'comlink';
import { analyze, type Known } from '../analysis/analyze.ts';
import type { ClipChoice } from '../analysis/damage/clip/choice.ts';
import { embeddedScorer } from '../analysis/damage/embedded.ts';
import type { Findings, Medium } from '../analysis/findings.ts';
import type { Supplies } from '../filters/filter.ts';
import { readWeights } from '../filters/nnedi3/weights-file.ts';
import { cutsOf } from '../filters/scenes/shots.ts';
import type { Clip } from '../graph/clip.ts';
import { References } from '../graph/references.ts';
import type { Renderer } from '../graph/renderer.ts';
import { sourceClip } from '../graph/source.ts';
import { blankTables } from '../graph/tables.ts';
import type { Capture } from '../media/capture.ts';
import { fingerprint } from '../media/checkpoint/fingerprint.ts';
import type { Target } from '../media/checkpoint/write-movie.ts';
import type { Side } from '../media/movie.ts';
import { trackFor } from '../media/sound/chosen-sound.ts';
import { liveChannel } from '../media/sound/live-channel.ts';
import { findModel, type ModelFile, readModelFile } from '../models/model-file.ts';
import { buildClip, buildStages, needsTables } from '../recipe/build.ts';
import { modelsIn } from '../recipe/models.ts';
import { needsWholeTape, type Preset, suggest, type Suggestion, UNTOUCHED } from '../recipe/presets.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { type ExportOptions, soundChoice } from './export-options.ts';
import {
  asPiecework,
  type ExportPlan,
  type ExportReport,
  type OnProgress,
  planExport,
  runExport,
  still,
} from './export.ts';
import { Listening, type Programme } from './listening.ts';
import { timeExport } from './export-time.ts';
import { findNativeSize, type NativeSize, type OnSearching } from './native-size.ts';
import { Overview } from './overview.ts';
import { type Probe, probe } from './probe.ts';
import type { ExportOrder, Production } from './production.ts';
import { browserSurveyCache, storedSurveyCache } from './survey-cache.ts';
import { cancellation, Surveyor } from './surveyor.ts';
import { timeStages } from './step-times.ts';
import { thumbnail } from './thumbnails.ts';
import { Viewer } from './viewer.ts';

export interface Outline extends Pick<Clip, 'format' | 'length' | 'timeline'> {
  /** Each scene's first frame, as far as that is known. */
  readonly cuts: readonly number[];
}

/** One open capture, and all that can be done with it. */
export class Tape {
  readonly overview: Overview & ProxyMarked;
  readonly viewer: Viewer & ProxyMarked;
  private readonly source: Clip;
  private readonly surveyor: Surveyor;
  private readonly sampled = new Map<Medium | undefined, Promise<Findings>>();
  private nnedi3Weights: Supplies['nnedi3Weights'];
  private models: readonly ModelFile[] = [];
  private analyses = new AbortController();
  private exports = new AbortController();
  private trials = new AbortController();
  private readonly closing = new AbortController();

  constructor(
    private readonly capture: Capture,
    private readonly renderer: Renderer,
    private readonly files: readonly File[],
  ) {
    this.source = sourceClip(capture, crypto.randomUUID());
    this.viewer = proxy(new Viewer(renderer, this.source, () => this.supplies));
    this.surveyor = new Surveyor(capture, () => this.viewer.isBusy);
    const build = (recipe: Recipe): Clip[] => buildStages(recipe, this.source, this.supplies);
    this.overview = proxy(new Overview(capture, () => this.surveyor.result, build));
  }

  probe(): Probe {
    return probe(this.capture);
  }

  /** Reads the whole tape, unless that has been done. Here and below, a `medium` overrides what the pictures show. */
  async analyze(onProgress?: OnProgress, medium?: Medium): Promise<Findings> {
    const { signal } = this.analyses;
    const sampled = await this.sample(medium);
    return (await this.surveyor.wait('damage', signal, onProgress)).findings(this.capture, sampled, this.known(medium));
  }

  /** Each frame's references, by the scorer's own threshold. */
  async references(): Promise<number[][]> {
    const { tables } = await this.surveyor.wait('damage', this.analyses.signal);
    const references = new References(tables);
    return Array.from({ length: tables.length }, (_, n) => references.of(n));
  }

  /** Makes `analyze` reject with an error named `AbortError`. The next call goes on from there. */
  cancelAnalysis(): void {
    this.analyses.abort(cancellation('The analysis was cancelled.'));
    this.analyses = new AbortController();
  }

  /** Keeps what is read of the whole tape in the browser's storage, for the next visit. */
  async cacheAnalysis(): Promise<void> {
    this.surveyor.cache = browserSurveyCache(await this.fingerprint());
  }

  /** Keeps it in a store instead, for the other machines of a farm. `key` names their export. */
  shareAnalysis(key: string, store: Target): void {
    this.surveyor.cache = storedSurveyCache(key, store);
  }

  /** Whether the capture was scaled up, and from what. It takes seconds, so it is no part of `analyze`. */
  findNativeSize(onProgress?: OnSearching): Promise<NativeSize> {
    return findNativeSize(this.capture, this.closing.signal, onProgress);
  }

  /** It reads the whole tape first if the preset needs that. */
  async suggest(preset: Preset, onProgress?: OnProgress, medium?: Medium): Promise<Suggestion> {
    if (preset === 'none') return UNTOUCHED;
    const { signal } = this.analyses;
    if (needsWholeTape(preset, await this.sample(medium))) {
      await this.surveyor.wait(preset === 'fast' ? 'scenes' : 'damage', signal, onProgress);
    }
    return this.suggestNow(preset, medium);
  }

  /** From what is known so far: the whole tape if it has been read, and otherwise samples. */
  async suggestNow(preset: Exclude<Preset, 'none'>, medium?: Medium): Promise<Suggestion> {
    const sampled = await this.sample(medium);
    const findings = await this.surveyor.result?.findings(this.capture, sampled, this.known(medium));
    return suggest(preset, this.capture.format, findings ?? sampled);
  }

  /** Uses the user's nnedi3_weights.bin from now on or, without a file, the weights that ship. */
  async useNnedi3Weights(file?: Blob): Promise<void> {
    this.nnedi3Weights = file && (await readWeights(file));
  }

  /** Runs this ONNX file in the steps whose `model` is `path`. A refusal changes nothing. */
  async useModel(path: string, file: Blob): Promise<void> {
    const model = await readModelFile(path, file);
    const replaced = this.models.find((other) => other.path === path);
    this.models = [...this.models.filter((other) => other !== replaced), model];
    await replaced?.network.release();
  }

  /** Scores damage with CLIP from now on or, without a choice, with the embedded scorer. A refusal changes nothing. */
  async useScorer(clip?: ClipChoice): Promise<void> {
    const scorer = clip
      ? await (await import('../analysis/damage/clip/clip.ts')).openClip(clip, this.capture.format.matrix)
      : embeddedScorer;
    const replaced = this.closing.signal.aborted ? scorer : this.surveyor.scorer;
    this.surveyor.scorer = scorer;
    await replaced.release?.();
  }

  /** What the recipe makes of this tape. It throws a `Refusal` that names the step which cannot be built. */
  outline(recipe: Recipe): Outline {
    const clip = buildClip(recipe, this.source, this.supplies);
    const { format, length, timeline } = clip;
    return { format, length, timeline, cuts: cutsOf(clip, this.supplies) };
  }

  /** The frames that the viewer can show at once. */
  cachedFrames(): number[] {
    return this.viewer.cachedFrames();
  }

  thumbnail(n: number, height: number): Promise<ImageData> {
    return thumbnail(this.renderer, this.source, n, height);
  }

  listen(programme: Programme): Listening & ProxyMarked {
    return proxy(new Listening(this.capture, programme));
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

  /** About how many seconds the export would take. The next call, or `cancelTiming`, makes it reject. */
  async timeExport(order: ExportOrder & { container: 'mp4' | 'mkv' }): Promise<number> {
    this.cancelTiming();
    const signal = AbortSignal.any([this.trials.signal, this.closing.signal]);
    return timeExport(await this.production(order, this.uncached()), order.container, signal);
  }

  cancelTiming(): void {
    this.trials.abort(cancellation('The timing was cancelled.'));
    this.trials = new AbortController();
  }

  /** Milliseconds for each frame of the output around frame `n`: of decoding, and then of each step. */
  timeSteps(recipe: Recipe, n: number): Promise<number[]> {
    return timeStages(this.renderer, buildStages(recipe, this.uncached(), this.supplies), n);
  }

  /** Frame `n` of the recipe's output, as a PNG file. */
  async still(recipe: Recipe, n: number, options: ExportOptions = {}): Promise<Blob> {
    await this.readyTables(recipe, this.closing.signal);
    return still(await this.production({ ...options, recipe, container: 'png', frame: n }));
  }

  /** Resumes from the target if that holds segments of the same export. The caller empties it when the file is safe. */
  async export(order: ExportOrder, target: Target, onProgress: OnProgress): Promise<ExportReport> {
    const { signal } = this.exports;
    await this.readyTables(order.recipe, signal, onProgress);
    return runExport(await this.production(order), { target, signal, onProgress });
  }

  /** The export as a farm makes it: any stretch on any machine, and then the join. */
  async piecework(order: ExportOrder, key: string, target: Target, onProgress: OnProgress) {
    const { signal } = this.exports;
    await this.readyTables(order.recipe, signal, onProgress);
    return proxy(await asPiecework(await this.production(order), key, { target, signal, onProgress }));
  }

  /** Makes `export` reject with an error named `AbortError`. */
  cancelExport(): void {
    this.exports.abort(cancellation('The export was cancelled.'));
    this.exports = new AbortController();
  }

  close(): void {
    this.closing.abort(new Error('The tape was closed.'));
    this.cancelExport();
    this.viewer.interrupt();
    this.cancelAnalysis();
    void this.surveyor.scorer.release?.();
    for (const { network } of this.models) void network.release();
    this.capture[Symbol.dispose]();
    // A cached frame does not say whose it is. Another open tape makes the few that it needs again.
    this.renderer.clear();
  }

  /** Until the whole tape has been read, the viewer makes do with blank tables. */
  private get supplies(): Supplies {
    const tables = this.surveyor.result?.tables ?? blankTables(this.capture.format);
    return { nnedi3Weights: this.nnedi3Weights, models: this.models, tables };
  }

  private known(medium?: Medium): Known {
    return { codec: this.capture.codec, medium };
  }

  private sample(medium?: Medium): Promise<Findings> {
    const sampled = this.sampled.get(medium) ?? analyze(this.capture, this.known(medium));
    this.sampled.set(medium, sampled);
    return sampled;
  }

  private async readyTables(recipe: Recipe, signal: AbortSignal, onProgress?: OnProgress): Promise<void> {
    const depth = needsTables(recipe, this.source, this.supplies);
    if (depth) await this.surveyor.wait(depth, signal, onProgress);
  }

  /** The source under a new identity. Frames that the viewer has cached would flatter a timing. */
  private uncached(): Clip {
    return sourceClip(this.capture, crypto.randomUUID());
  }

  private async production(order: ExportOrder, source = this.source): Promise<Production> {
    const { capture, renderer, supplies } = this;
    const restored = buildClip(order.recipe, source, supplies);
    // The tables follow from the files and the scorer, and an export must resume whether or not they have been read.
    const scorer = needsTables(order.recipe, source, supplies) === 'damage' ? this.surveyor.scorer.key : undefined;
    const models = modelsIn(order.recipe).map((path) => findModel(this.models, path)?.network.signature.key);
    const origins = [await this.fingerprint(), { nnedi3Weights: supplies.nnedi3Weights, scorer }, ...models];
    return { order, capture, renderer, source, restored, supplies, origins };
  }
}
