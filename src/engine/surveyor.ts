import { embeddedScorer } from '../analysis/damage/embedded.ts';
import { damageMeasure, type Scorer } from '../analysis/damage/scorer.ts';
import { MEASURES } from '../analysis/survey/measures.ts';
import { Survey, type SurveyCache } from '../analysis/survey/survey.ts';
import { WholeTape } from '../analysis/whole-tape.ts';
import type { Footage } from '../graph/footage.ts';
import type { OnProgress } from './export.ts';

/** In milliseconds: how long the pass keeps the worker, and how long it then stands back while a picture is awaited. */
const [SLICE, COURTESY] = [25, 150];
const PROGRESS_MILLISECONDS = 200;

/** A DOMException would do, but not every browser can send one out of a worker. */
export const cancellation = (message: string): Error => Object.assign(new Error(message), { name: 'AbortError' });

/** Scoring damage loads a model and takes longer, so it is done only for those who need it. */
export type Depth = 'scenes' | 'damage';

interface Waiter {
  readonly depth: Depth;
  readonly onProgress?: OnProgress;
}

/** Runs a tape's survey in the background, for as long as anyone waits for it. */
export class Surveyor {
  /** Set once the whole tape has been read. */
  result: WholeTape | undefined;
  cache: SurveyCache | undefined;
  /** A run that is under way starts again with a new one. `result` keeps the old scores until then. */
  scorer: Scorer = embeddedScorer;
  private survey: Survey<keyof typeof MEASURES> | undefined;
  private readonly waiting = new Set<Waiter>();
  private running: Promise<void> | undefined;

  constructor(
    private readonly footage: Footage,
    private readonly isViewerBusy: () => boolean,
  ) {}

  /** Starts the pass, joins it, or takes it up where it stopped. */
  async wait(depth: Depth, signal: AbortSignal, onProgress?: OnProgress): Promise<WholeTape> {
    const waiter = { depth, onProgress };
    const aborted = new Promise((stop) => signal.addEventListener('abort', stop, { once: true }));
    this.waiting.add(waiter);
    try {
      while (!this.result || (depth === 'damage' && this.result.scores?.scorer.key !== this.scorer.key)) {
        signal.throwIfAborted();
        this.running ??= this.run().finally(() => (this.running = undefined));
        await Promise.race([this.running, aborted]);
      }
      return this.result;
    } finally {
      this.waiting.delete(waiter);
    }
  }

  private get wantedScorer(): Scorer | undefined {
    return [...this.waiting].some(({ depth }) => depth === 'damage') ? this.scorer : undefined;
  }

  private async run(): Promise<void> {
    const { footage, cache, waiting, wantedScorer: scorer } = this;
    const abandoned = new AbortController();
    let [rested, reported] = [performance.now(), -Infinity];
    const onFrame = async (done: number): Promise<void> => {
      if (waiting.size === 0 || this.wantedScorer !== scorer) abandoned.abort();
      if (performance.now() - reported > PROGRESS_MILLISECONDS) {
        reported = performance.now();
        for (const { onProgress } of waiting) onProgress?.({ stage: 'survey', done, total: footage.length });
      }
      if (performance.now() - rested < SLICE) return;
      await new Promise((resume) => setTimeout(resume, this.isViewerBusy() ? COURTESY : 0));
      rested = performance.now();
    };
    try {
      this.survey ??= new Survey(footage, MEASURES);
      const column = scorer && this.survey.include('damage', damageMeasure(scorer));
      if (!scorer) this.survey.exclude('damage');
      const readings = await this.survey.run({ cache, signal: abandoned.signal, onFrame });
      this.result = new WholeTape(readings, footage.format, column && { scorer, column });
    } catch (error) {
      // A scorer that has been replaced may have been released in the middle of a frame.
      if (!abandoned.signal.aborted && this.wantedScorer === scorer) throw error;
    }
  }
}
