import type { Clip } from '../graph/clip.ts';
import type { Tap } from '../graph/node.ts';
import { plan, taskId } from '../graph/plan.ts';
import type { Renderer } from '../graph/renderer.ts';

/** Frames are timed in pairs, since the two fields of a frame share work. */
const [MOST_PAIRS, ENOUGH_MILLISECONDS] = [6, 1500];

/** For each stage, those of its planes that frame `n` of the last stage is made from. */
export function planesRead(stages: readonly Clip[], n: number): Tap[][] {
  const output = stages[stages.length - 1];
  const wanted = output.channels.map((channel) => channel.at(n));
  const read = [...wanted, ...plan(wanted, () => false).steps.flatMap(({ inputs }) => inputs)];
  return stages.map(({ channels, length }) => {
    const near = Math.floor((n * length) / output.length);
    const frames = [near, Math.min(near + 1, length - 1)];
    const keys = new Set(channels.flatMap((channel) => frames.map((frame) => channel.at(frame).node.key)));
    return read.filter(({ node }) => keys.has(node.key));
  });
}

/**
 * The milliseconds that each stage adds to a frame of the output, around frame `near`. A stage is timed with the earlier
 * ones cached, as in an export, so work that steps share counts for the first, and fused formulas for the last. None of
 * the stages may be in the cache yet.
 */
export async function timeStages(renderer: Renderer, stages: readonly Clip[], near: number): Promise<number[]> {
  const { length } = stages[stages.length - 1];
  const made = new Set<string>();

  async function timeFrame(n: number): Promise<number[]> {
    const times = [];
    for (const planes of planesRead(stages, n)) {
      const fresh = planes.filter((tap) => !made.has(taskId(tap)));
      const started = performance.now();
      if (fresh.length > 0) {
        await renderer.pull(fresh, (_, commands) => {
          commands.submit();
          return commands.device.queue.onSubmittedWorkDone();
        });
      }
      times.push(fresh.length > 0 ? performance.now() - started : 0);
      for (const tap of fresh) made.add(taskId(tap));
    }
    return times;
  }

  const first = Math.max(Math.min(near, length - 2 * MOST_PAIRS - 2), 0);
  const rounds: number[][] = [];
  let deadline = Infinity;
  for (let n = first; n < Math.min(first + 2 * MOST_PAIRS + 2, length); n++) {
    if (rounds.length === 2) deadline = performance.now() + ENOUGH_MILLISECONDS;
    if (rounds.length % 2 === 0 && performance.now() > deadline) break;
    rounds.push(await timeFrame(n));
  }
  // The first pair compiles the shaders, and makes all the neighbours that later frames inherit.
  const steady = rounds.length > 2 ? rounds.slice(2) : rounds;
  return stages.map((_, stage) => steady.reduce((sum, times) => sum + times[stage], 0) / steady.length);
}
