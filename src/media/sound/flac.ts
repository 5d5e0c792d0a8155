import { registerFlacEncoder } from '@mediabunny/flac-encoder';
import { AudioSample, AudioSampleSource, FlacOutputFormat, NullTarget, Output } from 'mediabunny';
import type { ChosenSound } from './chosen-sound.ts';

/** Those that the encoder takes. */
const RATES = [8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000];
const USUAL_RATE = 48_000;

export interface FlacShape {
  readonly sampleRate: number;
  readonly channels: number;
  readonly depth: 16 | 24;
}

export interface FlacPacket {
  /** In seconds. */
  readonly time: number;
  readonly data: Uint8Array;
  /** With the first packet: the signature and the metadata blocks. */
  readonly header?: Uint8Array;
}

/** Sound that was captured in 16 bits or fewer stays in 16. */
export const flacShape = ({ codec, sampleRate, channels }: ChosenSound): FlacShape => ({
  sampleRate: RATES.includes(sampleRate) ? sampleRate : USUAL_RATE,
  channels,
  depth: /^pcm_([su]8|[su]16|alaw|mulaw)/.test(codec) ? 16 : 24,
});

/** Scales by a power of two, so that samples which were integers become the same integers. */
function interleaved(planes: readonly Float32Array[], depth: FlacShape['depth']): Int16Array | Int32Array {
  const samples = new (depth === 16 ? Int16Array : Int32Array)(planes.length * planes[0].length);
  const [peak, padding] = [2 ** (depth - 1), 8 * samples.BYTES_PER_ELEMENT - depth];
  planes.forEach((plane, channel) => {
    for (let at = 0; at < plane.length; at++) {
      samples[at * planes.length + channel] =
        Math.max(-peak, Math.min(Math.round(plane[at] * peak), peak - 1)) << padding;
    }
  });
  return samples;
}

export async function* encodeFlac(sound: ChosenSound): AsyncGenerator<FlacPacket, void> {
  registerFlacEncoder();
  const { sampleRate, channels, depth } = flacShape(sound);
  const packets: FlacPacket[] = [];
  const source = new AudioSampleSource({
    codec: 'flac',
    onEncodedPacket({ timestamp, data }, metadata) {
      const header = metadata?.decoderConfig?.description;
      packets.push({ time: timestamp, data, header: header instanceof Uint8Array ? header : undefined });
    },
  });
  // Mediabunny runs an encoder only for an output.
  const output = new Output({ format: new FlacOutputFormat(), target: new NullTarget() });
  output.addAudioTrack(source);
  try {
    await output.start();
    let position = 0;
    for await (const planes of sound.samples({ sampleRate, channels })) {
      const shape = { format: depth === 16 ? 's16' : 's32', numberOfChannels: channels, sampleRate } as const;
      const sample = new AudioSample({ ...shape, data: interleaved(planes, depth), timestamp: position / sampleRate });
      await source.add(sample).finally(() => sample.close());
      position += planes[0].length;
      yield* packets.splice(0);
    }
    await output.finalize();
    yield* packets;
  } finally {
    if (output.state === 'started') await output.cancel();
  }
}
