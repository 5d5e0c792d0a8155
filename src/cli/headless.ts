import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { EMULATED_GPU, REAL_GPU } from './browser-flags.ts';
import type { EnginePage } from './engine-page.ts';
import { blame } from './explain.ts';
import { serve, type Server } from './server.ts';
import { Uploads } from './uploads.ts';
import { tell } from './tell.ts';

/** A faulty driver can leave the request for an adapter unanswered. */
const ADAPTER_PATIENCE_MS = 10_000;
/** After this, exiting makes Playwright kill the browser. */
const CLOSING_PATIENCE_MS = 3000;

interface Launch {
  readonly page: EnginePage;
  readonly emulated: boolean;
}

/** The browser that the jobs of one command share. It starts when first needed, and again after a crash. */
export class Headless {
  /** Time spent starting browsers, which is no job's own. */
  startupSeconds = 0;
  #launch?: Promise<Launch>;
  #hasMentionedEmulation = false;
  #closing = false;

  private constructor(
    private readonly server: Server,
    readonly uploads: Uploads,
  ) {}

  /** Leaves no browser behind, whether `work` returns, throws or is interrupted. */
  static async run<T>(work: (headless: Headless) => Promise<T>): Promise<T> {
    const uploads = new Uploads();
    const headless = new Headless(await serve({ uploads: uploads.receive }), uploads);
    const interruption = new Promise<never>((_, reject) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
        process.on(signal, () => reject(new Interruption(signal)));
      }
    });
    try {
      return await Promise.race([work(headless), interruption]);
    } finally {
      await headless.#close();
    }
  }

  async page(): Promise<EnginePage> {
    const started = performance.now();
    this.#launch ??= this.#start();
    const { page } = await this.#launch.finally(() => (this.startupSeconds += (performance.now() - started) / 1000));
    return page;
  }

  /** Opens the files of one tape for the length of `work`, and names the first in any failure. */
  async withTape<T>(paths: readonly string[], work: (page: EnginePage) => Promise<T>): Promise<T> {
    const page = await this.page();
    try {
      await page.open(paths);
      return await work(page);
    } catch (error) {
      throw blame(paths[0], error);
    } finally {
      await page.call('close').catch(() => this.#discard(page));
    }
  }

  /** Says once that there is no graphics card, if there is none. */
  async mentionEmulation(): Promise<void> {
    if (this.#hasMentionedEmulation || !(await this.#launch)?.emulated) return;
    this.#hasMentionedEmulation = true;
    tell('No graphics card is available, so the GPU is emulated. That is many times slower.');
  }

  async #start(): Promise<Launch> {
    // Playwright takes a third of a second to load, which a mistyped command need not wait for.
    const { EnginePage } = await import('./engine-page.ts');
    const page = await EnginePage.launch(this.server.url, REAL_GPU);
    const adapter = await Promise.race([
      page.call('adapter').catch(() => undefined),
      sleep(ADAPTER_PATIENCE_MS, undefined, { ref: false }),
    ]);
    if (adapter) return { page, emulated: adapter.emulated };
    await page.close();
    return { page: await EnginePage.launch(this.server.url, EMULATED_GPU), emulated: true };
  }

  /** Drops a browser that no longer answers, so that the next job gets a new one. */
  async #discard(page: EnginePage): Promise<void> {
    // Once the command is ending, a job that the closing browser cuts short must neither report nor go on.
    if (this.#closing) await new Promise(() => undefined);
    this.#launch = undefined;
    await page.close();
  }

  async #close(): Promise<void> {
    this.#closing = true;
    const closed = this.#launch?.then(({ page }) => page.close()).catch(() => undefined);
    await Promise.race([closed, sleep(CLOSING_PATIENCE_MS, undefined, { ref: false })]);
    this.server.close();
  }
}

/** Ctrl-C, or another request to stop. */
export class Interruption extends Error {
  /** As a shell reports a process that the signal killed. */
  readonly exitStatus: number;

  constructor(signal: NodeJS.Signals) {
    super(`Stopped by ${signal}.`);
    this.exitStatus = 128 + constants.signals[signal];
  }
}
