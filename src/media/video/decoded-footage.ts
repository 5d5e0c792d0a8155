import type { Footage } from '../../graph/footage.ts';
import { checkSize, type Format } from '../../graph/format.ts';
import type { Picture } from '../../graph/picture.ts';
import { type Ratio, valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { damageLog } from '../damage.ts';
import type { Edit } from '../edits.ts';
import { CodedVideo, type VideoPackets } from './coded-video.ts';
import { CursorPool } from './cursor-pool.ts';
import { copyFrame, type FrameShape, frameShape } from './frame-copy.ts';
import { completeTags, type Tags } from './tags.ts';
import { nominalRate, schedule } from './timing.ts';

/** A video track for WebCodecs to decode, whatever its container. */
export interface VideoTrack extends VideoPackets {
  /** As FFmpeg names it. */
  readonly codec: string;
  /** Ticks of `times` per second. */
  readonly timescale: number;
  readonly edits: readonly Edit[];
  /** The more trusted come first. */
  readonly tags: readonly Tags[];
}

export interface DecodedFootage extends Footage, Disposable {
  /** When frame 0 plays, on the clock of the edits. */
  readonly start: number;
}

/** A lone picture has no rate of its own. */
const STILL_RATE: Ratio = [25, 1];
/** How many key packets are tried before a track counts as ruined. */
const MOST_TRIALS = 200;

/** Software decoders come first: they give planes untouched, and hardware may deinterlace or refuse fields. */
async function supportedConfig({ codec, config }: VideoTrack): Promise<VideoDecoderConfig> {
  if (!('VideoDecoder' in globalThis)) throw new Refusal('this browser cannot decode video: it lacks WebCodecs.');
  for (const hardwareAcceleration of ['prefer-software', 'no-preference'] as const) {
    const candidate = { ...config, hardwareAcceleration };
    const { supported } = await VideoDecoder.isConfigSupported(candidate).catch(() => ({ supported: false }));
    if (supported) return candidate;
  }
  throw new Refusal(`its video is ${codec} (${config.codec}), which this browser cannot decode.`);
}

/** Decodes the first key that is sound. Headers can be wrong about pictures; the decoder cannot. */
async function firstPicture(video: CodedVideo, from: number): Promise<{ rank: number; shape: FrameShape }> {
  using shapes = new CursorPool(video, (frame) => Promise.resolve(frameShape(frame)));
  for (let index = from, trials = 0; index < video.length && trials < MOST_TRIALS; index++) {
    if (!video.isKey(index)) continue;
    const rank = video.rankOf[index];
    const shape = await shapes.picture(rank);
    if (shape) return { rank, shape };
    trials++;
  }
  throw new Refusal('its pictures are too damaged to decode.');
}

/** Gives a track's pictures at a constant rate. Damage that is met on the way is added to `warnings`. */
export async function decodeFootage(track: VideoTrack, warnings: string[]): Promise<DecodedFootage> {
  const video = new CodedVideo({ ...track, config: await supportedConfig(track) });
  const times = Float64Array.from(video.indexOf, (index) => track.times[index]);
  const rate = nominalRate(times, track.timescale) ?? STILL_RATE;
  const { start, shows } = schedule(times, track.timescale, track.edits, rate);

  const first = await firstPicture(video, Math.max(video.entryFor(shows[0]), 0));
  const { depth, ...shape } = first.shape;
  checkSize(shape);
  const { range, ...tags } = completeTags(shape, ...track.tags);
  const format: Format = { ...shape, ...tags, rate };
  const coding = { depth, range };

  const pool = new CursorPool(video, (frame) => copyFrame(frame, format, coding));
  const noteDamage = damageLog(warnings, (where) => `The video is damaged ${where}; a good picture is held over it.`);
  let held: { rank: number; picture: Picture } | undefined;

  /** The nearest good picture before a damaged one, or the first of all. */
  async function standIn(damaged: number): Promise<Picture> {
    for (let rank = Math.max(damaged - 1, first.rank); rank >= first.rank; rank--) {
      if (held?.rank === rank) return held.picture;
      const picture = video.isLost(rank) ? undefined : await pool.picture(rank);
      if (picture) return (held = { rank, picture }).picture;
    }
    throw new Refusal('its pictures are too damaged to decode.');
  }

  return {
    format,
    coding,
    start,
    length: shows.length,
    async picture(n) {
      if (!(n in shows)) throw new RangeError(`There is no frame ${n} among ${shows.length}.`);
      const picture = await pool.picture(shows[n]);
      if (!picture) noteDamage(n / valueOf(rate));
      return picture ?? standIn(shows[n]);
    },
    [Symbol.dispose]: () => pool[Symbol.dispose](),
  };
}
