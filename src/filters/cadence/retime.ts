// What the steps that leave out repeated fields or frames share.
import type { Channel } from '../../graph/channel.ts';
import { type Clip, withChannels } from '../../graph/clip.ts';
import { type Ratio, valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Tables } from '../../graph/tables.ts';
import { excerpt, sourceTime } from '../../graph/timeline.ts';
import { withCutsFollowing } from '../scenes/shots.ts';

/** From the clip's frame numbers to the source's, by which the tables go. */
export function sourceFrames(clip: Clip, tables: Tables): (n: number) => number {
  const rate = valueOf(tables.rate);
  if (valueOf(clip.format.rate) !== rate) {
    throw new Refusal(
      `its input runs at ${clip.format.rate.join('/')} fps, and the capture at ${tables.rate.join('/')}. ` +
        'Put it before the steps that change the rate.',
    );
  }
  return (n) => Math.floor(sourceTime(clip.timeline, (n + 0.5) / rate) * rate);
}

/** The frames that last as long as the clip, at another rate. */
export const lengthAt = (clip: Clip, rate: Ratio): number =>
  Math.max(1, Math.round((clip.length * valueOf(rate)) / valueOf(clip.format.rate)));

/** The clip with channels at another rate, whose frame `n` shows its frame `pick(n)`. The sound plays as before. */
export function retimed(clip: Clip, channels: readonly Channel[], rate: Ratio, pick: (n: number) => number): Clip {
  const timeline = excerpt(clip.timeline, 0, channels[0].length / valueOf(rate));
  return withCutsFollowing(clip, withChannels({ ...clip, timeline }, channels, { rate }), pick);
}
