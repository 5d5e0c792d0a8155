// ISO/IEC 14496-3.
import { BitReader, ifReadable } from '../bit-reader.ts';

export const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const CHANNELS = [undefined, 1, 2, 3, 4, 5, 6, 8];
const [LOW_COMPLEXITY, SBR, PARAMETRIC_STEREO] = [2, 5, 29];

/** A packet with no bands, for one channel and for a pair. */
const SILENT_PACKETS = [Uint8Array.of(0x00, 0xc8, 0x00, 0x07), Uint8Array.of(0x20, 0x64, 0x00, 0x01, 0x90, 0x00, 0x0e)];

export interface AacConfig {
  readonly objectType: number;
  readonly sampleRate?: number;
  readonly channels?: number;
  /** What stands in for a damaged packet. Only plain mono and stereo AAC-LC has one. */
  readonly silence?: Uint8Array;
}

/** Reads an AudioSpecificConfig, which is right where a container's own fields often are not. */
export function parseAacConfig(bytes: Uint8Array): AacConfig | undefined {
  return ifReadable(() => {
    const reader = new BitReader(bytes);
    const readRate = (): number | undefined => {
      const index = reader.bits(4);
      return index === 15 ? reader.bits(24) : AAC_RATES.at(index);
    };
    const [objectType, sampleRate, channels] = [reader.bits(5), readRate(), CHANNELS.at(reader.bits(4))];
    if (objectType === SBR) return { objectType, sampleRate: readRate(), channels };
    if (objectType === PARAMETRIC_STEREO) return { objectType, sampleRate: readRate(), channels: 2 };
    const plain = objectType === LOW_COMPLEXITY && !reader.flag();
    return {
      objectType,
      sampleRate,
      channels,
      silence: plain && channels ? SILENT_PACKETS.at(channels - 1) : undefined,
    };
  });
}
