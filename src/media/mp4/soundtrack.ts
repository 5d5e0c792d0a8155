import {
  AudioSample,
  AudioSampleSource,
  type AudioSource,
  EncodedAudioPacketSource,
  EncodedPacket,
  Quality,
} from 'mediabunny';
import { AAC_FRAME, type AacStream } from '../capture.ts';
import { AAC_RATES } from '../sound/aac.ts';
import type { ChosenSound } from '../sound/chosen-sound.ts';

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

async function encoded(sound: ChosenSound): Promise<Soundtrack> {
  const channels = CHANNEL_COUNTS.find((count) => count >= sound.channels) ?? sound.channels;
  const sampleRate = AAC_RATES.includes(sound.sampleRate) ? Math.min(sound.sampleRate, USUAL_RATE) : USUAL_RATE;
  // Even where the browser has an encoder: this one stamps its priming before time 0, and theirs do not tell of it.
  (await import('@mediabunny/aac-encoder')).registerAacEncoder();
  const bitrate = channels * Math.min(BITS_PER_CHANNEL, 4 * sampleRate);
  const source = new AudioSampleSource({ codec: 'aac', quality: new Quality({ bitrate }) });
  async function* steps(): Soundtrack['steps'] {
    let position = 0;
    for await (const planes of sound.samples({ sampleRate, channels })) {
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

/** Copies the capture's sound where that is exact, and encodes it otherwise. */
export async function aacTrack(sound: ChosenSound): Promise<Soundtrack> {
  const stored = sound.aac();
  return stored ? copied(stored, sound.duration) : encoded(sound);
}
