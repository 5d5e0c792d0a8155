import { remap } from '../../graph/channel.ts';
import { ratio, valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { fps } from '../clip/rate.ts';
import { defineFilter } from '../filter.ts';
import { tableMemo } from '../scenes/memo.ts';
import { tablesFor } from '../scenes/shots.ts';
import { lengthAt, retimed, sourceFrames } from './retime.ts';

const MOST_COPIES = 8;
/** Among frames that are equally new, this prefers the one that is on time. */
const PUNCTUALITY = 1e-3;

interface Choice {
  readonly frame: number;
  readonly worth: number;
  readonly before?: Choice;
}

/**
 * One of `count` frames for each `period` of them, in order and each near its own time, such that together they hold
 * the most that is new. It needs no threshold and no fixed cycle, so it follows a pattern that slips.
 */
function chooseFrames(count: number, length: number, period: number, novelty: (n: number) => number): Int32Array {
  const reach = (period + 1) / 2;
  const best = (choices: readonly Choice[]): Choice | undefined => choices.toSorted((a, b) => b.worth - a.worth).at(0);
  let choices: Choice[] = [{ frame: -1, worth: 0 }];
  for (let slot = 0; slot < length; slot++) {
    const [time, earlier] = [slot * period, choices];
    choices = [];
    for (let frame = Math.max(0, Math.ceil(time - reach)); frame < Math.min(count, time + reach); frame++) {
      const before = best(earlier.filter((choice) => choice.frame < frame));
      const worth = novelty(frame) - PUNCTUALITY * Math.abs(frame - time);
      if (before) choices.push({ frame, worth: before.worth + worth, before });
    }
  }
  const frames = new Int32Array(length);
  for (let slot = length, choice = best(choices); slot > 0 && choice; choice = choice.before)
    frames[--slot] = choice.frame;
  return frames;
}

const chosen = tableMemo<Int32Array>();

export const removeDuplicates = defineFilter({
  name: 'remove_duplicates',
  title: 'Remove repeated frames',
  group: 'Interlacing',
  summary:
    'Leaves out the frames that only repeat the one before, which smooths motion. The duration and the sound stay.',
  parameters: {
    fps: fps
      .meta({ title: 'Rate', examples: [[24000, 1001]] })
      .describe("The pictures' own rate as a fraction, such as [50, 1]."),
  },
  build(clip, { fps }, supplies) {
    const tables = tablesFor(clip, supplies);
    const inSource = sourceFrames(clip, tables);
    const rate = ratio(...fps);
    const period = valueOf(clip.format.rate) / valueOf(rate);
    if (period < 1 || period > MOST_COPIES) {
      throw new Refusal(
        `fps is ${rate.join('/')}; it must be at most the clip's ${clip.format.rate.join('/')}, and at least an eighth of that.`,
      );
    }
    const length = lengthAt(clip, rate);
    const rule = ['duplicates', tables.key, clip.timeline, clip.length, rate];
    const choose = (): Int32Array =>
      chooseFrames(clip.length, length, period, (n) => Math.sqrt(tables.changeAt(inSource(n))));
    let frames: Int32Array | undefined;
    const pick = (n: number): number => (frames ??= chosen(tables, rule, choose))[n];
    const channels = clip.channels.map((channel) => remap([channel], length, rule, (n) => channel.at(pick(n))));
    return retimed(clip, channels, rate, pick);
  },
});
