import type { Span, Timeline } from '../../graph/timeline.ts';
import type { SoundBlock, SoundTrack } from '../capture.ts';
import { Resampler } from './resampler.ts';

/** How far sound may stray from its timestamps, in seconds. Correcting every jitter would make it click. */
export const DRIFT = 0.015;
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
    let written = 0;
    for await (const { time, planes } of reshape(play(blocks, span), shape)) {
      const due = Math.round(time * sampleRate);
      const at = written > 0 && Math.abs(due - written) <= DRIFT * sampleRate ? written : due;
      const [first, end] = [Math.max(at, written), Math.min(at + planes[0].length, length)];
      if (end <= first) continue;
      yield* silence(first - written, channels);
      yield planes.map((plane) => plane.subarray(first - at, end - at));
      written = end;
    }
    yield* silence(length - written, channels);
  }
}
