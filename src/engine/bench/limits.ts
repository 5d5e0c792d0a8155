import copyWgsl from '#shaders/bench/copy.wgsl?raw';
import multiplyAddWgsl from '#shaders/bench/multiply_add.wgsl?raw';
import { fill } from '../../filters/clip/fill.ts';
import { defineKernel, type Kernel } from '../../gpu/kernel.ts';
import { planeBytes, type Size } from '../../gpu/plane.ts';
import type { Renderer } from '../../graph/renderer.ts';
import type { Limits } from './report.ts';

const ROUNDS = 32;
const [copy, multiplyAdd] = Object.entries({ copy: copyWgsl, multiply_add: multiplyAddWgsl }).map(([name, wgsl]) =>
  defineKernel({ name, wgsl, inputs: { source: 'repeat' }, constants: { ROUNDS } }),
);

/** The copy's planes are too large for most caches. The loop's are as small as keeps a large card busy. */
const [COPIED, MULTIPLIED] = [
  { width: 4096, height: 2048 },
  { width: 1024, height: 1024 },
];
/** A batch this long dwarfs the wait for its answer. */
const ENOUGH_MILLISECONDS = 100;
const TRIALS = 3;

/** The best of a few batches. */
async function runsPerSecond(renderer: Renderer, kernel: Kernel, cover: Size): Promise<number> {
  const taps = [0.5, 0].map((value) => fill(cover, 1, value).at(0));
  const time = (runs: number): Promise<number> =>
    renderer.pull(taps, async (planes, commands) => {
      for (let run = 0; run < runs; run++) commands.dispatch(kernel, { planes, uniforms: {}, cover, frame: 0 });
      const started = performance.now();
      commands.submit();
      await commands.device.queue.onSubmittedWorkDone();
      return performance.now() - started;
    });
  await time(1);
  const rates = [];
  for (let runs = 1; rates.length < TRIALS;) {
    const milliseconds = await time(runs);
    if (milliseconds < ENOUGH_MILLISECONDS) runs *= 2;
    else rates.push((1000 * runs) / milliseconds);
  }
  return Math.max(...rates);
}

export async function findLimits(renderer: Renderer): Promise<Limits> {
  const operations = 2 * 16 * ROUNDS * MULTIPLIED.width * MULTIPLIED.height;
  return {
    gigabytes_per_second: ((await runsPerSecond(renderer, copy, COPIED)) * 2 * planeBytes(COPIED)) / 1e9,
    gigaflops_per_second: ((await runsPerSecond(renderer, multiplyAdd, MULTIPLIED)) * operations) / 1e9,
  };
}
