import type { Span, Timeline } from '../../graph/timeline.ts';
import type { SoundBlock, SoundTrack } from '../capture.ts';
import { Resampler } from './resampler.ts';

/** How far sound may stray from its timestamps, in seconds. Correcting every jitter would make it click. */
export const DRIFT = 0.015;
/** Beyond this, a sound clock that runs fast or slow, as DV's unlocked one does, is followed by stretching the sound. */
const SLACK = 0.006;
/** The stretch, which is far below what can be heard as pitch. */
const SLEW = 0.001;
const SHORTEST_SLEWED = 256;
const LAG_BLOCKS = 32;
const LONGEST_SILENCE = 8192;

type Planes = readonly Float32Array[];
type Shape = Pick<SoundTrack, 'sampleRate' | 'channels'>;

function* silence(length: number, channels: number): Generator<Planes> {
  for (let left = length; left > 0; left -= LONGEST_SILENCE) {
    yield new Array<Float32Array>(channels).fill(new Float32Array(Math.min(left, LONGEST_SILENCE)));
  }
}

async function* reshape(
  blocks: AsyncIterable<SoundBlock>,
  { sampleRate, channels }: Shape,
): AsyncGenerator<SoundBlock> {
  let resampler: Resampler | undefined;
  for await (const block of blocks) {
    // A mono stretch plays on every channel. Any other channel that is missing is silent.
    const spare = block.planes.length === 1 ? block.planes[0] : undefined;
    const planes = Array.from(
      { length: channels },
      (_, channel) => block.planes.at(channel) ?? spare ?? new Float32Array(block.planes[0].length),
    );
    if (block.sampleRate === sampleRate) {
      resampler = undefined;
      yield { ...block, planes };
    } else {
      if (resampler?.from !== block.sampleRate) resampler = new Resampler(block.sampleRate, sampleRate);
      yield { time: block.time - resampler.lag, sampleRate, planes: resampler.push(planes) };
    }
  }
}

/** A span's sound, timed from its start. At another speed the pitch moves too, as a tape's does. */
async function* play(
  blocks: NonNullable<SoundTrack['blocks']>,
  { start, duration, speed = 1 }: Span,
): AsyncGenerator<SoundBlock> {
  if (speed === 0) return;
  for await (const { time, sampleRate, planes } of blocks(start, start + duration * speed)) {
    yield { time: (time - start) / speed, sampleRate: sampleRate * speed, planes };
  }
}

/** The same sound in another number of samples, by cubic interpolation. Its ends stay, so it joins its neighbours. */
function stretch(plane: Float32Array, length: number): Float32Array {
  const last = plane.length - 1;
  const sample = (at: number): number =>
    at < 0 ? 2 * plane[0] - plane[1] : at > last ? 2 * plane[last] - plane[last - 1] : plane[at];
  return new Float32Array(length).map((_, to) => {
    const position = (to * last) / (length - 1);
    const at = Math.min(Math.floor(position), last - 1);
    const [a, b, c, d, t] = [sample(at - 1), plane[at], plane[at + 1], sample(at + 2), position - at];
    return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  });
}

/** Eases a block towards its timestamp, which is `lag` samples later than where it plays. */
function slew(planes: Planes, lag: number, sampleRate: number): Planes {
  const { length } = planes[0];
  if (Math.abs(lag) <= SLACK * sampleRate || length < SHORTEST_SLEWED) return planes;
  return planes.map((plane) => stretch(plane, length + Math.sign(lag) * Math.ceil(length * SLEW)));
}

/**
 * The sound under a timeline as one unbroken stream, exactly as long as the timeline. Gaps are filled with silence, and
 * overlaps are cut.
 */
export async function* conform(
  blocks: NonNullable<SoundTrack['blocks']>,
  timeline: Timeline,
  shape: Shape,
): AsyncGenerator<Planes> {
  const { sampleRate, channels } = shape;
  let clock = 0;
  for (const span of timeline) {
    const { duration } = span;
    const length = Math.round((clock + duration) * sampleRate) - Math.round(clock * sampleRate);
    clock += duration;
    let [written, lag] = [0, 0];
    for await (const block of reshape(play(blocks, span), shape)) {
      const due = Math.round(block.time * sampleRate);
      const at = written > 0 && Math.abs(due - written) <= DRIFT * sampleRate ? written : due;
      // Averaged, so that jitter leaves the samples as they are.
      lag += (due - at - lag) / LAG_BLOCKS;
      const planes = slew(block.planes, lag, sampleRate);
      const [first, end] = [Math.max(at, written), Math.min(at + planes[0].length, length)];
      if (end <= first) continue;
      yield* silence(first - written, channels);
      yield planes.map((plane) => plane.subarray(first - at, end - at));
      written = end;
    }
    yield* silence(length - written, channels);
  }
}
