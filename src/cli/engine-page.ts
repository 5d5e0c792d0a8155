import { realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { Refusal } from '../graph/refusal.ts';
import { EXPOSED_COLLECTOR, LOOPBACK_ONLY } from './browser-flags.ts';
import { findBrowser } from './find-browser.ts';
import type { Calls } from './page/main.ts';
import { tell } from './tell.ts';
import { patienceOf, watch } from './watchdog.ts';

type Result<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

/** How the browser reports a `File` that no longer matches the disk. */
const UNREADABLE = ['NotReadableError', 'NotFoundError'];

/** A headless browser with the engine loaded in it. */
export class EnginePage {
  /** Why the browser was closed, if it hung. */
  #hang: Refusal | undefined;

  private constructor(
    private readonly browser: Browser,
    private readonly page: Page,
    private readonly patience: number,
  ) {}

  static async launch(serverUrl: string, flags: readonly string[]): Promise<EnginePage> {
    const patience = patienceOf(process.env.RETRACE_HANG_MINUTES);
    const browser = await startBrowser([...flags, ...LOOPBACK_ONLY, EXPOSED_COLLECTOR]);
    try {
      const page = await browser.newPage({ serviceWorkers: 'block' });
      if (process.env.RETRACE_DEBUG) page.on('console', (message) => console.error(message.text()));
      await page.goto(`${serverUrl}headless.html`);
      return new EnginePage(browser, page, patience);
    } catch (error) {
      await browser.close();
      throw error;
    }
  }

  /** Opens the files of one tape. The browser reads them from the disk itself, by range. */
  async open(paths: readonly string[]): Promise<void> {
    await this.choose(paths);
    await this.call('open');
  }

  /** For the open capture alone. */
  async useNnedi3Weights(path: string): Promise<void> {
    await this.choose([path]);
    await this.call('useNnedi3Weights');
  }

  /** For the open capture alone. */
  async useModel(path: string): Promise<void> {
    await this.choose([path]);
    await this.call('useModel', path);
  }

  /** For the open capture alone. */
  async useClip(paths: readonly string[], prompts: readonly string[]): Promise<void> {
    await this.choose(paths);
    await this.call('useClip', prompts);
  }

  /** Runs one of the page's calls, and throws its errors here. */
  async call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Result<Name>> {
    const evaluated = this.page.evaluate(attempt, { name, args });
    const outcome = await (name === 'progress' ? evaluated : this.#watching(evaluated));
    if (!outcome.failure) return outcome.value as Result<Name>;
    const { name: kind, message, stack } = outcome.failure;
    if (UNREADABLE.includes(kind)) throw new Refusal('the file changed or went away while it was being read.');
    throw kind === 'Refusal' ? new Refusal(message) : Object.assign(new Error(message), { stack });
  }

  readonly progress = (): Promise<Result<'progress'>> => this.call('progress');

  /** Playwright kills a browser that will not close. */
  close(): Promise<void> {
    return this.browser.close();
  }

  /** Puts files in the page's input, for its next call. */
  async choose(paths: readonly string[]): Promise<void> {
    // Playwright drops `..` from a path without regard to links. The file's own name stays, for the engine's messages.
    const resolved = await Promise.all(paths.map(async (path) => join(await realpath(dirname(path)), basename(path))));
    await this.#watching(this.page.setInputFiles('input', resolved, { timeout: 0 }));
  }

  /** Closes the browser if the work hangs, and says why it failed if the browser has gone. */
  async #watching<T>(work: Promise<T>): Promise<T> {
    const stopWatching = watch(this.progress, this.patience, (reason) => {
      this.#hang = reason;
      void this.close();
    });
    try {
      return await work;
    } catch (error) {
      if (this.#hang) throw this.#hang;
      if (!/crashed|closed/.test(String(error))) throw error;
      throw new Refusal('the browser stopped unexpectedly, perhaps for lack of memory.', { cause: error });
    } finally {
      stopWatching();
    }
  }
}

/** Runs in the page. An error that Playwright carries out keeps only a reworded message. */
async function attempt({ name, args }: { name: keyof Calls; args: unknown[] }) {
  try {
    return { value: await (window.calls[name] as (...args: unknown[]) => Promise<unknown>)(...args) };
  } catch (thrown) {
    const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { failure: { name, message, stack } };
  }
}

async function startBrowser(args: string[]): Promise<Browser> {
  const executablePath = findBrowser();
  const start = (chromiumSandbox: boolean) =>
    chromium.launch({
      executablePath,
      args,
      chromiumSandbox,
      timeout: 60_000,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  const withoutSandbox = async (error: unknown) => {
    if (!/sandboxing failed|usable sandbox/i.test(String(error))) throw error;
    tell("This system does not allow the browser's sandbox, so the browser runs without it.");
    return start(false);
  };
  try {
    // Chromium refuses to sandbox itself for root.
    return await (process.getuid?.() === 0 ? start(false) : start(true).catch(withoutSandbox));
  } catch (error) {
    const advice = 'Set RETRACE_BROWSER to a working Chrome, Edge or Chromium, or RETRACE_DEBUG=1 to see why.';
    throw new Refusal(`The browser at ${executablePath} did not start. ${advice}`, { cause: error });
  }
}
