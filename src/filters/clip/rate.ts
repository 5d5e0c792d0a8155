import { z } from 'zod';
import { remap } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withFormat } from '../../graph/clip.ts';
import { type Ratio, ratio, times, valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { excerpt, spedUp } from '../../graph/timeline.ts';
import { defineFilter } from '../filter.ts';
import { withCutsFollowing } from '../scenes/shots.ts';

/** Repeats or drops frames, and keeps the duration to within a frame. */
function changeRate(clip: Clip, rate: Ratio): Clip {
  const [taken, made] = times(clip.format.rate, [rate[1], rate[0]]);
  if (taken === made) return clip;
  const length = Math.floor((clip.length * made) / taken);
  if (length === 0) throw new Refusal(`at ${rate.join('/')} fps the clip is shorter than one frame.`);
  // A tie always goes to the earlier frame, so a doubled rate shows every frame twice.
  const nearest = (n: number): number => Math.ceil((n * taken) / made - 0.5);
  const timeline = excerpt(clip.timeline, 0, length / valueOf(rate));
  const changed = mapPlanes({ ...clip, timeline }, (channel) =>
    remap([channel], length, ['rate', taken, made], (n) => channel.at(nearest(n))),
  );
  return withCutsFollowing(clip, withFormat(changed, { rate }), nearest);
}

/** Plays the same frames at another rate, and their sound with them. */
export function assumeRate(clip: Clip, rate: Ratio): Clip {
  const factor = valueOf(rate) / valueOf(clip.format.rate);
  return factor === 1 ? clip : withFormat({ ...clip, timeline: spedUp(clip.timeline, factor) }, { rate });
}

const term = z.int().min(1).max(1e6);
export const fps = z.tuple([term.meta({ title: 'Frames' }), term.meta({ title: 'In seconds' })]);

export const changeFps = defineFilter({
  name: 'change_fps',
  title: 'Change the frame rate',
  group: 'Cut and join',
  summary: 'Repeats or drops whole frames to reach another rate. The duration and the sound stay as they are.',
  parameters: {
    fps: fps
      .meta({ title: 'Rate', examples: [[30000, 1001]] })
      .describe('The new rate as a fraction, such as [30000, 1001].'),
  },
  build: (clip, { fps }) => changeRate(clip, ratio(...fps)),
});
