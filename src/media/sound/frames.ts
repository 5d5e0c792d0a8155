// Sound whose frames start with a sync word: MPEG audio (ISO/IEC 11172-3), ADTS (13818-7), AC-3 and E-AC-3 (ATSC A/52).
import { BitReader } from '../bit-reader.ts';
import type { Bytes } from '../bytes.ts';
import { AAC_FRAME } from '../capture.ts';
import { AAC_RATES } from './aac.ts';
import { aacCoding, framedCoding, type SoundCoding } from './codecs.ts';

export interface Frame {
  /** Where it starts and ends among the bytes. */
  readonly start: number;
  readonly end: number;
  /** What a decoder gets. */
  readonly data: Bytes;
  /** In seconds. */
  readonly duration: number;
  /** The same object for as long as the format stays the same. */
  readonly coding: SoundCoding;
}

interface Header {
  readonly size: number;
  readonly samples: number;
  readonly coding: SoundCoding;
  /** Bytes that are not for the decoder. */
  readonly wrapping?: number;
}

const HEADER_BYTES = 8;
/** In kbit/s. */
const LAYER_2_RATES = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const LAYER_3_RATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const LOW_RATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const AC3_RATES = [...LAYER_3_RATES.slice(1), 384, 448, 512, 576, 640];
const AC3_SAMPLE_RATES = [48000, 44100, 32000];
const AC3_CHANNELS = [2, 1, 2, 3, 3, 4, 4, 5];

// A reserved code leaves a header's size or its sample rate undefined or NaN, which `headerAt` refuses.

function mpegHeader(bytes: Bytes): Header | undefined {
  const [version, layer] = [(bytes[1] >> 3) & 3, 4 - ((bytes[1] >> 1) & 3)];
  if (layer !== 2 && layer !== 3) return undefined;
  const sampleRate = [44100, 48000, 32000][(bytes[2] >> 2) & 3] / [4, NaN, 2, 1][version];
  const rate = (version < 3 ? LOW_RATES : layer === 2 ? LAYER_2_RATES : LAYER_3_RATES)[bytes[2] >> 4];
  const samples = layer === 3 && version < 3 ? 576 : 1152;
  const size = Math.floor((125 * rate * samples) / sampleRate) + ((bytes[2] >> 1) & 1);
  const channels = bytes[3] >> 6 === 3 ? 1 : 2;
  return { size, samples, coding: framedCoding(layer === 2 ? 'mp2' : 'mp3', { sampleRate, channels }) };
}

function adtsHeader(bytes: Bytes): Header {
  const [type, rate, layout] = [(bytes[2] >> 6) + 1, (bytes[2] >> 2) & 15, ((bytes[2] & 1) << 2) | (bytes[3] >> 6)];
  const specific = Uint8Array.of((type << 3) | (rate >> 1), (rate << 7) | (layout << 3));
  return {
    size: ((bytes[3] & 3) << 11) | (bytes[4] << 3) | (bytes[5] >> 5),
    samples: AAC_FRAME,
    wrapping: bytes[1] & 1 ? 7 : 9,
    coding: aacCoding(specific, { sampleRate: AAC_RATES[rate], channels: 2 }),
  };
}

function ac3Header(bytes: Bytes): Header {
  const sampleRate = AC3_SAMPLE_RATES[bytes[4] >> 6];
  if (bytes[5] >> 3 > 10) {
    const channels = AC3_CHANNELS[(bytes[4] >> 1) & 7] + (bytes[4] & 1);
    // Only the first independent substream is played.
    const samples = bytes[2] >> 3 === 0 ? 256 * [1, 2, 3, 6][(bytes[4] >> 4) & 3] : 0;
    const size = 2 * (((bytes[2] & 7) << 8) + bytes[3] + 1);
    return { size, samples, coding: framedCoding('eac3', { sampleRate, channels }) };
  }
  const words = Math.floor((96000 * AC3_RATES[(bytes[4] & 63) >> 1]) / sampleRate);
  const reader = new BitReader(bytes.subarray(6));
  const mode = reader.bits(3);
  // Mixing levels for a centre and for surrounds, and stereo's Dolby Surround flag.
  reader.bits(2 * [mode % 2 === 1 && mode > 1, mode >= 4, mode === 2].filter(Boolean).length);
  const coding = framedCoding('ac3', { sampleRate, channels: AC3_CHANNELS[mode] + reader.bits(1) });
  return { size: 2 * (words + (sampleRate === 44100 ? bytes[4] & 1 : 0)), samples: 1536, coding };
}

function headerAt(bytes: Bytes, at: number): Header | undefined {
  const isAc3 = bytes[at] === 0x0b && bytes[at + 1] === 0x77;
  if (at + HEADER_BYTES > bytes.length || !(isAc3 || (bytes[at] === 0xff && bytes[at + 1] >= 0xe0))) return undefined;
  const start = bytes.subarray(at, at + HEADER_BYTES);
  const header = (isAc3 ? ac3Header : (start[1] & 0xf6) === 0xf0 ? adtsHeader : mpegHeader)(start);
  return header && header.size > HEADER_BYTES && header.coding.sampleRate > 0 ? header : undefined;
}

const alike = (a: SoundCoding, b: SoundCoding | undefined): boolean =>
  a.codec === b?.codec && a.sampleRate === b.sampleRate && a.channels === b.channels;

/** The whole frames among the bytes. Whatever lies between them is passed over. */
export function splitFrames(bytes: Bytes): Frame[] {
  const frames: Frame[] = [];
  for (let start = 0, expected = -1; start < bytes.length;) {
    const header = headerAt(bytes, start);
    const end = start + (header?.size ?? 1);
    const last = frames.at(-1)?.coding;
    // A sync word also turns up by chance, so a frame counts only if it borders on another.
    const follows = header && start === expected && header.coding.codec === last?.codec;
    const leads = header && !follows && (end === bytes.length || alike(header.coding, headerAt(bytes, end)?.coding));
    if (!(follows || leads) || end > bytes.length) {
      start++;
      continue;
    }
    const { samples, wrapping = 0 } = header;
    const coding = last && alike(header.coding, last) ? last : header.coding;
    const data = bytes.subarray(start + wrapping, end);
    if (samples > 0) frames.push({ start, end, data, duration: samples / coding.sampleRate, coding });
    start = expected = end;
  }
  return frames;
}
