import { proxy, type ProxyMarked } from 'comlink';
import type { Adapter } from '../gpu/device.ts';
import { Renderer } from '../graph/renderer.ts';
import type { Part, Report } from './bench/report.ts';
import type { Comparison } from './comparison/comparison.ts';
import type { Tape } from './tape.ts';

/** What the studio and the command line call. It lives in the one worker that owns the GPU. */
export class Engine {
  private readonly renderer = new Renderer();

  adapter(): Promise<Adapter> {
    return this.renderer.adapter();
  }

  /** Measures this computer, on a device of its own. */
  async benchmark(parts: readonly Part[], onProgress?: (doing: string) => void): Promise<Report> {
    return (await import('./bench/bench.ts')).benchmark(parts, onProgress);
  }

  /** Opens a capture. The other files of the same tape, if it has several, are appended in order. */
  async open(file: File, ...appended: readonly File[]): Promise<Tape & ProxyMarked> {
    // The readers and the filters are most of the worker, and the studio's first page needs none of them.
    const [{ openCapture }, { Tape }] = await Promise.all([import('../media/open.ts'), import('./tape.ts')]);
    return proxy(new Tape(await openCapture(file, ...appended), this.renderer, [file, ...appended]));
  }

  /** Opens a file and its reference, to measure how near they are. */
  async compare(file: File, reference: File): Promise<Comparison & ProxyMarked> {
    const [{ openCapture }, { Comparison }] = await Promise.all([
      import('../media/open.ts'),
      import('./comparison/comparison.ts'),
    ]);
    return proxy(new Comparison(this.renderer, [await openCapture(file), await openCapture(reference)]));
  }
}
