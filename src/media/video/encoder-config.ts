import type { Format } from '../../graph/format.ts';
import { valueOf } from '../../graph/ratio.ts';
import type { Compression, VideoCodec } from '../movie.ts';

export const CODEC_TITLES: Record<VideoCodec, string> = { h264: 'H.264', av1: 'AV1', vp9: 'VP9' };

/** A level as a codec string has it, and its limits: pixels a frame, pixels a second, and megabits a second. */
type Level = readonly [name: string, frame: number, second: number, megabits: number];

const MACROBLOCK = 256;

/** From table A-1 of H.264, annex A of AV1 and VP9's level definitions. The last level takes whatever is left. */
const LEVELS: Record<VideoCodec, readonly Level[]> = {
  h264: [
    ['1f', 3600 * MACROBLOCK, 108_000 * MACROBLOCK, 14],
    ['20', 5120 * MACROBLOCK, 216_000 * MACROBLOCK, 20],
    ['29', 8192 * MACROBLOCK, 245_760 * MACROBLOCK, 50],
    ['2a', 8704 * MACROBLOCK, 522_240 * MACROBLOCK, 50],
    ['33', 36_864 * MACROBLOCK, 983_040 * MACROBLOCK, 240],
    ['34', 36_864 * MACROBLOCK, 2_073_600 * MACROBLOCK, 240],
    ['3e', Infinity, Infinity, Infinity],
  ],
  av1: [
    ['05', 1_065_024, 31_950_720, 10],
    ['09', 2_359_296, 141_557_760, 20],
    ['13', 8_912_896, 534_773_760, 40],
    ['18', Infinity, Infinity, Infinity],
  ],
  vp9: [
    ['31', 983_040, 36_864_000, 12],
    ['41', 2_228_224, 160_432_128, 30],
    ['51', 8_912_896, 588_251_136, 120],
    ['62', Infinity, Infinity, Infinity],
  ],
};

/** The best profile first. */
const CODEC_STRINGS: Record<VideoCodec, (level: string) => string[]> = {
  // High, Main and Constrained Baseline.
  h264: (level) => ['6400', '4d00', '42e0'].map((profile) => `avc1.${profile}${level}`),
  av1: (level) => [`av01.0.${level}M.08`],
  vp9: (level) => [`vp09.00.${level}.08`],
};

/** How this browser encodes such pictures, if it can. */
export async function encoderConfig(
  { width, height, rate }: Pick<Format, 'width' | 'height' | 'rate'>,
  { codec, bitrate }: Compression,
): Promise<VideoEncoderConfig | undefined> {
  if (!('VideoEncoder' in globalThis)) return undefined;
  const framerate = valueOf(rate);
  const pixels = Math.ceil(width / 16) * Math.ceil(height / 16) * MACROBLOCK;
  const [[level]] = LEVELS[codec].filter(
    ([, frame, second, megabits]) => pixels <= frame && pixels * framerate <= second && bitrate <= megabits * 1e6,
  );
  for (const name of CODEC_STRINGS[codec](level)) {
    const config: VideoEncoderConfig = { codec: name, width, height, framerate, bitrate, latencyMode: 'quality' };
    if ((await VideoEncoder.isConfigSupported(config)).supported) return config;
  }
  return undefined;
}
