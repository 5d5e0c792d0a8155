import { setTimeout as sleep } from 'node:timers/promises';
import { type Audience, TERMINAL } from './audience.ts';
import { EMULATED_GPU, REAL_GPU } from './browser-flags.ts';
import type { EnginePage } from './engine-page.ts';
import { withFile } from './explain.ts';
import { interruption } from './interruption.ts';
import { serve, type Server } from './server.ts';
import { Uploads } from './uploads.ts';

/** A faulty driver can leave the request for an adapter unanswered. */
const ADAPTER_PATIENCE_MS = 10_000;
/** After this, exiting makes Playwright kill the browser. */
const CLOSING_PATIENCE_MS = 3000;

interface Launch {
  readonly page: EnginePage;
  readonly emulated: boolean;
}

interface Running {
  /** Rejects when the work is to stop. By default that is at Ctrl-C. */
  readonly stopped?: Promise<never>;
  readonly audience?: Audience;
}

export interface OpenTape {
  readonly page: EnginePage;
  close(): Promise<void>;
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
    readonly audience: Audience,
  ) {}

  /** Leaves no browser behind, whether `work` returns, throws or is interrupted. */
  static async run<T>(work: (headless: Headless) => Promise<T>, running: Running = {}): Promise<T> {
    const uploads = new Uploads();
    const headless = new Headless(await serve({ uploads: uploads.receive }), uploads, running.audience ?? TERMINAL);
    try {
      return await Promise.race([running.stopped ?? interruption(), work(headless)]);
    } finally {
      await headless.#close();
    }
  }

  /** Opens the files of one tape for the length of `work`, and names the first in any failure. */
  async withTape<T>(paths: readonly string[], work: (page: EnginePage) => Promise<T>): Promise<T> {
    const tape = await this.openTape(paths);
    return withFile(paths[0], () => work(tape.page)).finally(() => tape.close());
  }

  /** One tape can be open at a time. */
  async openTape(paths: readonly string[]): Promise<OpenTape> {
    const page = await this.page();
    const close = () => page.call('close').catch(() => this.#discard(page));
    try {
      await withFile(paths[0], () => page.open(paths));
      return { page, close };
    } catch (error) {
      await close();
      throw error;
    }
  }

  /** Starts the browser, unless it runs. */
  async page(): Promise<EnginePage> {
    const started = performance.now();
    this.#launch ??= this.#start();
    return (await this.#launch.finally(() => (this.startupSeconds += (performance.now() - started) / 1000))).page;
  }

  /** Says once that there is no graphics card, if there is none. */
  async mentionEmulation(): Promise<void> {
    if (this.#hasMentionedEmulation || !(await this.#launch)?.emulated) return;
    this.#hasMentionedEmulation = true;
    this.audience.tell('No graphics card is available, so the GPU is emulated. That is many times slower.');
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
