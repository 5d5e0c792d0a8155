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

/** Runs a tape's survey in the background, for as long as anyone waits for it. */
export class Surveyor {
  /** Set once the whole tape has been read. */
  result: WholeTape | undefined;
  cache: SurveyCache | undefined;
  private survey: Survey<keyof typeof MEASURES> | undefined;
  private readonly waiting = new Set<{ readonly onProgress?: OnProgress }>();
  private running: Promise<void> | undefined;

  constructor(
    private readonly footage: Footage,
    private readonly isViewerBusy: () => boolean,
  ) {}

  /** Starts the pass, joins it, or takes it up where it stopped. */
  async wait(signal: AbortSignal, onProgress?: OnProgress): Promise<WholeTape> {
    const waiter = { onProgress };
    const aborted = new Promise((stop) => signal.addEventListener('abort', stop, { once: true }));
    this.waiting.add(waiter);
    try {
      while (!this.result) {
        signal.throwIfAborted();
        this.running ??= this.run().finally(() => (this.running = undefined));
        await Promise.race([this.running, aborted]);
      }
      return this.result;
    } finally {
      this.waiting.delete(waiter);
    }
  }

  private async run(): Promise<void> {
    const { footage, cache, waiting } = this;
    const abandoned = new AbortController();
    let [rested, reported] = [performance.now(), -Infinity];
    const onFrame = async (done: number): Promise<void> => {
      if (waiting.size === 0) abandoned.abort();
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
      this.result = new WholeTape(await this.survey.run({ cache, signal: abandoned.signal, onFrame }), footage.format);
    } catch (error) {
      if (!abandoned.signal.aborted) throw error;
    }
  }
}
