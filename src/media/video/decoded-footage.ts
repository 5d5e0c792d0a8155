import type { Footage } from '../../graph/footage.ts';
import { valueOf } from '../../graph/ratio.ts';
import type { Edit } from '../edits.ts';
import type { VideoCoding } from './codecs.ts';
import type { VideoPackets } from './coded-video.ts';
import { chooseDecoding, framesOf, openPictures, videoDamageLog } from './decoding.ts';
import { nominalRate, schedule, STILL_RATE } from './timing.ts';

/** A video track whose every packet is listed, whatever its container. */
export interface VideoTrack extends Omit<VideoPackets, 'bitstream'> {
  readonly coding: VideoCoding;
  readonly edits: readonly Edit[];
  /** The ticks that a frame is said to last. Only a lone picture needs it. */
  readonly period?: number;
}

export interface DecodedFootage extends Footage, Disposable {
  /** When frame 0 plays, on the clock of the edits. */
  readonly start: number;
}

/** Gives a track's pictures at a constant rate. Damage that is met on the way is added to `warnings`. */
export async function decodeFootage(track: VideoTrack, warnings: string[]): Promise<DecodedFootage> {
  const video = framesOf(track.coding, track);
  const times = video.sortedTimes();
  const rate =
    nominalRate(times.length > 1 ? times : Float64Array.of(0, track.period ?? 0), track.timescale) ?? STILL_RATE;
  const { start, shows } = schedule(times, track.timescale, track.edits, rate);

  const decoding = await chooseDecoding(track.coding, video, Math.max(video.entryFor(shows[0]), 0), rate);
  const noteDamage = videoDamageLog(warnings);
  const pictures = openPictures(decoding, video, (rank) =>
    noteDamage(shows.findIndex((shown) => shown >= rank) / valueOf(rate)),
  );
  return {
    format: decoding.format,
    coding: decoding.coding,
    start,
    length: shows.length,
    async picture(n) {
      if (!(n in shows)) throw new RangeError(`There is no frame ${n} among ${shows.length}.`);
      return pictures.picture(shows[n]);
    },
    [Symbol.dispose]: () => pictures[Symbol.dispose](),
  };
}
