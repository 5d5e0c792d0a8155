import { type Bytes, concat, viewOf } from '../bytes.ts';
import type { SoundTrack } from '../capture.ts';
import type { MatroskaCodec } from '../matroska/ids.ts';
import { parseAacConfig } from './aac.ts';
import type { Samples } from './packet-decoder.ts';
import { isReadable, type Pcm, pcmName } from './pcm.ts';

export type SoundShape = Pick<SoundTrack, 'sampleRate' | 'channels'>;

/** How a track's sound is stored. The first of `pcm`, `unpack`, `config` and `matroska` that serves decodes it. */
export interface SoundCoding extends SoundShape {
  /** As FFmpeg names it. */
  readonly codec: string;
  readonly pcm?: Pcm;
  /** For samples that are only shuffled. It gives none for a damaged packet. */
  readonly unpack?: (packet: Bytes) => Samples | undefined;
  /** For WebCodecs. */
  readonly config?: AudioDecoderConfig;
  /** For FFmpeg. */
  readonly matroska?: MatroskaCodec;
  /** Whether the packets are cut without regard to the codec's frames. */
  readonly unaligned?: boolean;
  /** A silent packet, if the track is AAC that may be copied. */
  readonly silence?: Uint8Array;
}

/** Codecs whose frames describe themselves, and their Matroska IDs. */
export const FRAMED = { mp2: 'A_MPEG/L2', mp3: 'A_MPEG/L3', ac3: 'A_AC3', eac3: 'A_EAC3', dts: 'A_DTS' } as const;

const OPUS_RATE = 48000;
const WAVE = { pcm: 1, float: 3, alaw: 6, mulaw: 7, mp2: 0x50, mp3: 0x55, aac: 0xff, ac3: 0x2000, extensible: 0xfffe };
const ADPCM: Partial<Record<number, string>> = { 2: 'adpcm_ms', 0x11: 'adpcm_ima_wav' };

function configOf(codec: string, { sampleRate, channels }: SoundShape, description?: Bytes): AudioDecoderConfig {
  return { codec, sampleRate, numberOfChannels: channels, description };
}

export function pcmCoding(pcm: Pcm, shape: SoundShape): SoundCoding {
  return { codec: pcmName(pcm), ...shape, pcm: isReadable(pcm) ? pcm : undefined };
}

export function framedCoding(codec: keyof typeof FRAMED, shape: SoundShape): SoundCoding {
  const config = codec === 'mp3' ? configOf('mp3', shape) : undefined;
  return { codec, ...shape, config, matroska: { id: FRAMED[codec] } };
}

/** From an AudioSpecificConfig, and what the container says. */
export function aacCoding(specific: Bytes, stated: SoundShape): SoundCoding {
  const aac = parseAacConfig(specific);
  const shape = { sampleRate: aac?.sampleRate ?? stated.sampleRate, channels: aac?.channels ?? stated.channels };
  if (!aac) return { codec: 'aac', ...shape };
  const setup = specific.slice();
  const config = configOf(`mp4a.40.${aac.objectType}`, shape, setup);
  return { codec: 'aac', ...shape, config, matroska: { id: 'A_AAC', setup }, silence: aac.silence };
}

/** `header` is the start of a FLAC file. */
export function flacCoding(header: Bytes, shape: SoundShape): SoundCoding {
  const setup = header.slice();
  return { codec: 'flac', ...shape, config: configOf('flac', shape, setup), matroska: { id: 'A_FLAC', setup } };
}

/** `mapping` is the end of an Opus header, from the channel mapping family on. */
export function opusCoding(channels: number, mapping: Bytes): SoundCoding {
  // No samples are skipped at the start, since decoding starts anywhere. The timestamps account for them.
  const setup = concat([new TextEncoder().encode('OpusHead'), [1, channels, 0, 0, 0x80, 0xbb, 0, 0, 0, 0], mapping]);
  const shape = { sampleRate: OPUS_RATE, channels };
  const config = configOf('opus', shape, channels > 2 ? setup : undefined);
  return { codec: 'opus', ...shape, config, matroska: { id: 'A_OPUS', setup } };
}

/** From Windows' WAVEFORMATEX. Throws a RangeError if that is cut short. */
export function waveCoding(format: Bytes): SoundCoding {
  const view = viewOf(format);
  const shape = { channels: view.getUint16(2, true), sampleRate: view.getUint32(4, true) };
  const tag = view.getUint16(view.getUint16(0, true) === WAVE.extensible ? 24 : 0, true);
  const bytes = Math.ceil(view.getUint16(14, true) / 8);
  const pcm = (kind: Pcm['kind']): SoundCoding => pcmCoding({ kind, bytes, littleEndian: true }, shape);
  if (tag === WAVE.pcm) return pcm(bytes === 1 ? 'unsigned' : 'signed');
  if (tag === WAVE.aac) return aacCoding(format.subarray(18), shape);
  for (const kind of ['float', 'alaw', 'mulaw'] as const) if (tag === WAVE[kind]) return pcm(kind);
  for (const codec of ['mp2', 'mp3', 'ac3'] as const) {
    if (tag === WAVE[codec]) return { ...framedCoding(codec, shape), unaligned: true };
  }
  const codec = ADPCM[tag];
  if (codec) return { codec, ...shape, matroska: { id: 'A_MS/ACM', setup: format.slice() } };
  return { codec: `0x${tag.toString(16).padStart(4, '0')}`, ...shape };
}
