import type { Page } from '@playwright/test';

/** Counts the runs of one kernel in the engine's worker, and holds up the pictures that it has a part in. */
export async function watchKernel(page: Page, name: string) {
  const [worker] = page.workers();
  await worker.evaluate((name) => {
    const watch = (globalThis.watch = { runs: 0, delay: 0, hasRun: false });
    const { setPipeline } = GPUComputePassEncoder.prototype;
    GPUComputePassEncoder.prototype.setPipeline = function (pipeline) {
      if (pipeline.label === name) Object.assign(watch, { runs: watch.runs + 1, hasRun: true });
      setPipeline.call(this, pipeline);
    };
    const { mapAsync } = GPUBuffer.prototype;
    GPUBuffer.prototype.mapAsync = async function (mode) {
      const [start, isHeld] = [performance.now(), watch.hasRun];
      watch.hasRun = false;
      while (isHeld && performance.now() - start < watch.delay) await new Promise((resume) => setTimeout(resume, 10));
      return mapAsync.call(this, mode);
    };
  }, name);
  return {
    runs: () => worker.evaluate(() => globalThis.watch.runs),
    /** In milliseconds. */
    delay: (delay: number) => worker.evaluate((delay) => void (globalThis.watch.delay = delay), delay),
  };
}
