import {
  AudioSample,
  AudioSampleSource,
  type AudioSource,
  EncodedAudioPacketSource,
  EncodedPacket,
  Quality,
} from 'mediabunny';
import type { Span, Timeline } from '../../graph/timeline.ts';
import { AAC_FRAME, type AacStream, type SoundTrack } from '../capture.ts';
import type { Movie } from '../movie.ts';
import { AAC_RATES } from '../sound/aac.ts';
import { conform } from '../sound/conform.ts';

/** The sound of a movie that is being written. */
export interface Soundtrack {
  readonly source: AudioSource;
  readonly sampleRate: number;
  /** Each step adds a little to the source, and gives the time that it has reached. */
  readonly steps: AsyncGenerator<number, void>;
}

const BITS_PER_CHANNEL = 128_000;
/** The encoder has layouts for these numbers of channels. */
const CHANNEL_COUNTS = [1, 2, 3, 4, 5, 6, 8];
const USUAL_RATE = 48_000;

const isAsRecorded = ({ speed = 1 }: Span): boolean => speed === 1;

const followsOn = (last: Span, next: Span): boolean =>
  [last, next].every(isAsRecorded) && Math.abs(last.start + last.duration - next.start) <= 1e-6;

/** Joins spans that follow on from each other. */
function joined(timeline: Timeline): Timeline {
  const spans: Span[] = [];
  for (const span of timeline) {
    const last = spans.at(-1);
    if (!last || !followsOn(last, span)) spans.push(span);
    else spans[spans.length - 1] = { start: last.start, duration: last.duration + span.duration };
  }
  return spans;
}

function copied({ config, priming, packets }: AacStream, duration: number): Soundtrack {
  const { sampleRate } = config;
  const source = new EncodedAudioPacketSource('aac');
  async function* steps(): Soundtrack['steps'] {
    // What lies before time 0 becomes an edit list.
    let position = -priming;
    for await (const data of packets) {
      const length = Math.max(Math.min(AAC_FRAME, Math.round(duration * sampleRate) - position), 1);
      await source.add(new EncodedPacket(data, 'key', position / sampleRate, length / sampleRate), {
        decoderConfig: config,
      });
      position += AAC_FRAME;
      yield position / sampleRate;
    }
  }
  return { source, sampleRate, steps: steps() };
}

async function encoded(
  blocks: NonNullable<SoundTrack['blocks']>,
  timeline: Timeline,
  sampleRate: number,
  channels: number,
): Promise<Soundtrack> {
  // Even where the browser has an encoder: this one stamps its priming before time 0, and theirs do not tell of it.
  (await import('@mediabunny/aac-encoder')).registerAacEncoder();
  const bitrate = channels * Math.min(BITS_PER_CHANNEL, 4 * sampleRate);
  const source = new AudioSampleSource({ codec: 'aac', quality: new Quality({ bitrate }) });
  async function* steps(): Soundtrack['steps'] {
    let position = 0;
    for await (const planes of conform(blocks, timeline, { sampleRate, channels })) {
      const { length } = planes[0];
      const data = new Float32Array(length * channels);
      planes.forEach((plane, channel) => data.set(plane, channel * length));
      const timestamp = position / sampleRate;
      const sample = new AudioSample({ data, format: 'f32-planar', numberOfChannels: channels, sampleRate, timestamp });
      await source.add(sample).finally(() => sample.close());
      position += length;
      yield position / sampleRate;
    }
  }
  return { source, sampleRate, steps: steps() };
}

/** Copies the capture's sound where that is exact, and encodes it otherwise. What is left out is added to `notes`. */
export async function soundtrackOf({ capture, timeline }: Movie, notes: string[]): Promise<Soundtrack | undefined> {
  const { soundTracks } = capture;
  if (soundTracks.length === 0) return undefined;
  const track = soundTracks.find(({ blocks }) => blocks);
  const spans = joined(timeline);
  if (!track?.blocks || spans.length === 0) {
    const reason = track ? 'no part of the capture plays in it' : `${soundTracks[0].codec} cannot be decoded here`;
    notes.push(`The export has no sound: ${reason}.`);
    return undefined;
  }
  if (soundTracks.length > 1) {
    notes.push(`The export has only sound track ${soundTracks.indexOf(track) + 1} of ${soundTracks.length}.`);
  }

  const [{ start, duration }] = spans;
  const stored = spans.length === 1 && isAsRecorded(spans[0]) ? track.aac?.(start, start + duration) : undefined;
  if (stored) return copied(stored, duration);

  const channels = CHANNEL_COUNTS.find((count) => count >= track.channels) ?? Math.max(...CHANNEL_COUNTS);
  if (channels < track.channels)
    notes.push(`The export has the first ${channels} of ${track.channels} sound channels.`);
  const { blocks } = track;
  const sampleRate = AAC_RATES.includes(track.sampleRate) ? Math.min(track.sampleRate, USUAL_RATE) : USUAL_RATE;
  const silent = 'The export is silent: the capture has no sound under these pictures.';
  notes.push(silent);
  async function* watched(from: number, to: number): ReturnType<typeof blocks> {
    for await (const block of blocks(from, to)) {
      if (block.planes[0].length > 0 && notes.includes(silent)) notes.splice(notes.indexOf(silent), 1);
      yield block;
    }
  }
  return encoded(watched, spans, sampleRate, channels);
}
