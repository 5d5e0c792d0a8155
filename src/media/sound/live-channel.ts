import { excerpt, type Timeline } from '../../graph/timeline.ts';
import type { SoundTrack } from '../capture.ts';
import type { Side } from '../movie.ts';

const [WINDOWS, WINDOW_SECONDS] = [8, 1];
/** In decibels below full scale. An unplugged input's hum and hiss lie lower. */
const AUDIBLE = -50;
/** How many decibels quieter than its partner a channel is when it holds only crosstalk. */
const DEAD = 30;

/** Each channel's level in decibels, leaving out any constant offset. */
async function levelsOf(blocks: NonNullable<SoundTrack['blocks']>, from: number, to: number): Promise<number[]> {
  const tallies = [0, 1].map(() => ({ count: 0, sum: 0, squares: 0 }));
  for await (const { planes } of blocks(from, to)) {
    tallies.forEach((tally, channel) => {
      for (const sample of planes.at(channel) ?? planes[0]) {
        tally.count++;
        tally.sum += sample;
        tally.squares += sample * sample;
      }
    });
  }
  return tallies.map(({ count, sum, squares }) =>
    count === 0 ? -Infinity : 10 * Math.log10(Math.max(squares / count - (sum / count) ** 2, 0)),
  );
}

/**
 * The only side of a stereo track that has sound, as when a mono camcorder was plugged into one of two inputs. It is
 * judged from moments spread over the timeline, and the first with sound on both sides settles it.
 */
export async function liveChannel({ channels, blocks }: SoundTrack, timeline: Timeline): Promise<Side | undefined> {
  if (channels !== 2 || !blocks) return undefined;
  const duration = timeline.reduce((sum, span) => sum + span.duration, 0);
  const windows = Math.min(WINDOWS, Math.ceil(duration / WINDOW_SECONDS));
  let live: Side | undefined;
  for (let window = 0; window < windows; window++) {
    const time = (window * duration) / windows;
    const span = excerpt(timeline, time, time + WINDOW_SECONDS).at(0);
    if (!span || span.speed === 0) continue;
    const [left, right] = await levelsOf(blocks, span.start, span.start + span.duration);
    const louder = left > right ? 'left' : 'right';
    if (Math.max(left, right) < AUDIBLE) continue;
    const hasBoth = Math.abs(left - right) < DEAD && Math.min(left, right) >= AUDIBLE;
    if (hasBoth || (live ?? louder) !== louder) return undefined;
    if (Math.abs(left - right) >= DEAD) live = louder;
  }
  return live;
}
