import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { retag } from '../h264/retag.ts';
import type { Movie, Packet, Setup } from '../movie.ts';
import { Setback } from '../setback.ts';
import { CODEC_TITLES, encoderConfig } from './encoder-config.ts';

const KEY_SECONDS = 2;
/** Frames that wait for the encoder while the next ones are made. */
const QUEUE_DEPTH = 4;

export const keyInterval = ({ format }: Movie): number => Math.max(Math.round(KEY_SECONDS * valueOf(format.rate)), 1);

export function colourSpaceOf({ format: { primaries, transfer, matrix }, coding }: Movie): VideoColorSpaceInit {
  const standard = primaries === 'bt470bg' ? primaries : 'smpte170m';
  const names = {
    primaries,
    transfer: { bt709: matrix === 'bt601' ? 'smpte170m' : 'bt709', srgb: 'iec61966-2-1', linear: 'linear' }[transfer],
    matrix: { bt601: standard, bt709: 'bt709', bt2020: 'bt2020-ncl' }[matrix],
  };
  // TypeScript's DOM types lack the names that WebCodecs has for BT.2020 and linear light.
  return { ...names, fullRange: coding.range === 'full' } as VideoColorSpaceInit;
}

function setupOf({ codec, description = new Uint8Array() }: VideoDecoderConfig, movie: Movie): Setup {
  const bytes = ArrayBuffer.isView(description)
    ? new Uint8Array(description.buffer, description.byteOffset, description.byteLength)
    : new Uint8Array(description);
  return { codec, description: movie.compression.codec === 'h264' ? retag(bytes, movie.format, movie.coding) : bytes };
}

/** Encodes 8-bit 4:2:0 pictures with the browser's encoder, which works while the next pictures are made. */
export async function* encodeVideo(movie: Movie, from: number, to: number): AsyncGenerator<Packet> {
  const { width, height, rate } = movie.format;
  const title = CODEC_TITLES[movie.compression.codec];
  const config = await encoderConfig(movie.format, movie.compression);
  if (!config) {
    throw new Refusal(
      `this browser cannot encode ${title} at ${width}x${height}. Try another codec or size, or an MKV.`,
    );
  }
  const [period, interval, colorSpace] = [1e6 / valueOf(rate), keyInterval(movie), colourSpaceOf(movie)];
  const outputs: { chunk: EncodedVideoChunk; config?: VideoDecoderConfig }[] = [];
  let [given, taken] = [from, from];
  let setup: Setup | undefined;
  let failure: DOMException | undefined;
  let wake = (): void => undefined;

  function* drain(): Generator<Packet> {
    for (const { chunk, config } of outputs.splice(0)) {
      const stated = config && setupOf(config, movie);
      setup ??= stated;
      if (!setup || (stated && stated.description.join() !== setup.description.join())) {
        throw new Setback(`the browser's ${title} encoder keeps changing its settings. Try another codec.`);
      }
      const data = new Uint8Array(chunk.byteLength);
      chunk.copyTo(data);
      taken++;
      yield { n: Math.round(chunk.timestamp / period), key: chunk.type === 'key', data, setup };
    }
    // The browser takes back an encoder that has been idle in a hidden tab, and loses one with the graphics card.
    if (failure) throw new Setback(`the browser's ${title} encoder failed at ${width}x${height}: ${failure.message}`);
  }

  const encoder = new VideoEncoder({
    output: (chunk, metadata) => outputs.push({ chunk, config: metadata?.decoderConfig }),
    error(error) {
      failure = error;
      wake();
    },
  });
  try {
    encoder.addEventListener('dequeue', () => wake());
    encoder.configure(config);
    for await (const picture of movie.pictures(from, to)) {
      while (!failure && encoder.encodeQueueSize >= QUEUE_DEPTH) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) break;
      const timing = { timestamp: Math.round(given * period), duration: Math.round(period) };
      const shape = { codedWidth: width, codedHeight: height, colorSpace };
      const frame = new VideoFrame(picture, { format: 'I420', ...shape, ...timing });
      encoder.encode(frame, { keyFrame: given++ % interval === 0 });
      frame.close();
      yield* drain();
    }
    // A failure is reported through the callback too.
    await encoder.flush().catch(() => undefined);
    yield* drain();
    if (taken !== to) throw new Setback(`the browser's ${title} encoder dropped ${to - taken} of ${to - from} frames.`);
  } finally {
    if (encoder.state !== 'closed') encoder.close();
  }
}
