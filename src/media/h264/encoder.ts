import type { Format } from '../../graph/format.ts';
import type { Coding, Picture } from '../../graph/picture.ts';
import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { retag } from './retag.ts';

/** Browsers' encoders take no quality target and spend bits poorly, so the rate is generous. */
const BITS_PER_PIXEL = 0.5;
const [LEAST_BITRATE, MOST_BITRATE] = [1e6, 50e6];
const KEY_SECONDS = 2;
/** Frames that wait for the encoder while the next ones are made. */
const QUEUE_DEPTH = 4;
/** High, Main and Constrained Baseline. */
const PROFILES = ['6400', '4d00', '42e0'];
/** From table A-1 of H.264: the level times ten, macroblocks a frame and a second, and bits a second. */
const LEVELS = [
  [31, 3600, 108_000, 14e6],
  [32, 5120, 216_000, 20e6],
  [41, 8192, 245_760, 50e6],
  [42, 8704, 522_240, 50e6],
  [51, 36_864, 983_040, 240e6],
  [52, 36_864, 2_073_600, 240e6],
];
const TOP_LEVEL = 62;

async function chooseConfig({ width, height, rate }: Format): Promise<VideoEncoderConfig> {
  const framerate = valueOf(rate);
  const bitrate = Math.round(
    Math.min(Math.max(width * height * framerate * BITS_PER_PIXEL, LEAST_BITRATE), MOST_BITRATE),
  );
  const blocks = Math.ceil(width / 16) * Math.ceil(height / 16);
  const [level] = LEVELS.find(
    ([, perFrame, perSecond, bits]) => blocks <= perFrame && blocks * framerate <= perSecond && bitrate <= bits,
  ) ?? [TOP_LEVEL];
  for (const profile of 'VideoEncoder' in globalThis ? PROFILES : []) {
    const codec = `avc1.${profile}${level.toString(16)}`;
    const config: VideoEncoderConfig = { codec, width, height, framerate, bitrate, latencyMode: 'quality' };
    if ((await VideoEncoder.isConfigSupported(config)).supported) return config;
  }
  throw new Refusal(`this browser cannot encode H.264 at ${width}x${height}. Try another size, or a .y4m file.`);
}

export interface EncodedFrame {
  readonly n: number;
  readonly chunk: EncodedVideoChunk;
  /** With the first frame: the avcC record, tagged with the format's colour and pixel aspect. */
  readonly config?: VideoDecoderConfig;
}

/** Encodes 8-bit 4:2:0 pictures, and gives the frames in decoding order. The encoder works while pictures are made. */
export async function* encodeH264(
  pictures: AsyncIterable<Picture>,
  format: Format,
  coding: Coding,
): AsyncGenerator<EncodedFrame> {
  const { width, height } = format;
  const period = 1e6 / valueOf(format.rate);
  const keyInterval = Math.ceil(KEY_SECONDS * valueOf(format.rate));
  const outputs: { chunk: EncodedVideoChunk; config?: VideoDecoderConfig }[] = [];
  let [given, taken] = [0, 0];
  let failure: DOMException | undefined;
  let wake = (): void => undefined;

  function* drain(): Generator<EncodedFrame> {
    if (failure) throw new Refusal(`the browser's H.264 encoder failed at ${width}x${height}: ${failure.message}`);
    for (const { chunk, config } of outputs.splice(0)) {
      const n = Math.round(chunk.timestamp / period);
      const avcC = taken++ === 0 ? config?.description : undefined;
      if (!config || !avcC) yield { n, chunk };
      else {
        const bytes = ArrayBuffer.isView(avcC)
          ? new Uint8Array(avcC.buffer, avcC.byteOffset, avcC.byteLength)
          : new Uint8Array(avcC);
        yield { n, chunk, config: { ...config, description: retag(bytes, format, coding) } };
      }
    }
  }

  const config = await chooseConfig(format);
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
    for await (const picture of pictures) {
      while (!failure && encoder.encodeQueueSize >= QUEUE_DEPTH) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) break;
      const timing = { timestamp: Math.round(given * period), duration: Math.round(period) };
      const frame = new VideoFrame(picture, { format: 'I420', codedWidth: width, codedHeight: height, ...timing });
      encoder.encode(frame, { keyFrame: given++ % keyInterval === 0 });
      frame.close();
      yield* drain();
    }
    // A failure is reported through the callback too.
    await encoder.flush().catch(() => undefined);
    yield* drain();
    if (taken !== given) throw new Refusal(`the browser's H.264 encoder dropped ${given - taken} of ${given} frames.`);
  } finally {
    if (encoder.state !== 'closed') encoder.close();
  }
}
