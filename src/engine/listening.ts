import { excerpt, spedUp, type Timeline } from '../graph/timeline.ts';
import type { Capture } from '../media/capture.ts';
import { chooseSound } from '../media/sound/chosen-sound.ts';
import { type ExportOptions, soundChoice } from './export-options.ts';

/** In seconds. A loop up to this long is decoded once. */
const LONGEST_KEPT = 30;
const PIECE_SECONDS = 0.25;

type Planes = readonly Float32Array[];

/** What is played. Its times are seconds of the timeline. */
export interface Programme {
  readonly timeline: Timeline;
  readonly from: number;
  readonly to: number;
  /** Where it starts again each time that it reaches `to`. */
  readonly loopFrom?: number;
  readonly speed: number;
  readonly sampleRate: number;
  /** The track, the channel and the delay, as an export would have them. */
  readonly options: ExportOptions;
}

async function* pass(capture: Capture, programme: Programme, from: number): AsyncGenerator<Planes> {
  const { to, speed, sampleRate, options } = programme;
  const timeline = spedUp(excerpt(programme.timeline, from, to), speed);
  // Without a channel, the choice would search the whole timeline for a dead one.
  const sound = await chooseSound({ capture, timeline, sound: soundChoice({ sound_channel: 'both', ...options }) }, []);
  if (sound) yield* sound.samples({ sampleRate, channels: sound.channels });
}

async function* passes(capture: Capture, programme: Programme): AsyncGenerator<Planes> {
  const { from, to, loopFrom } = programme;
  yield* pass(capture, programme, from);
  if (loopFrom === undefined) return;
  const isKept = to - loopFrom <= LONGEST_KEPT;
  const kept: Planes[] = [];
  let hasSound: boolean;
  do {
    hasSound = false;
    for await (const planes of pass(capture, programme, loopFrom)) {
      hasSound = true;
      if (isKept) kept.push(planes);
      yield planes;
    }
  } while (hasSound && !isKept);
  while (kept.length > 0) yield* kept;
}

/** The sound of playback, as one unbroken stream that is read piece by piece. */
export class Listening {
  private readonly stream: AsyncGenerator<Planes>;

  constructor(
    capture: Capture,
    private readonly programme: Programme,
  ) {
    this.stream = passes(capture, programme);
  }

  /** A plane for each channel, or none at the end. */
  async next(): Promise<Float32Array<ArrayBuffer>[]> {
    const blocks: Planes[] = [];
    let length = 0;
    while (length < PIECE_SECONDS * this.programme.sampleRate) {
      const block = await this.stream.next();
      if (block.done) break;
      blocks.push(block.value);
      length += block.value[0].length;
    }
    return (blocks.at(0) ?? []).map((_, channel) => {
      const piece = new Float32Array(length);
      let end = 0;
      for (const planes of blocks) {
        piece.set(planes[channel], end);
        end += planes[channel].length;
      }
      return piece;
    });
  }

  async close(): Promise<void> {
    await this.stream.return(undefined);
  }
}
