import { checkSize, type Siting, type Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { ifReadable } from '../bit-reader.ts';
import { type Bytes, printable } from '../bytes.ts';
import {
  aacCoding,
  flacCoding,
  FRAMED,
  framedCoding,
  opusCoding,
  pcmCoding,
  type SoundCoding,
  waveCoding,
} from '../sound/codecs.ts';
import * as codecs from '../video/codecs.ts';
import { aspectTag, colourTags, FIELD_ORDERS, type Tags } from '../video/tags.ts';
import type { Elements } from './ebml.ts';
import { ID } from './ids.ts';

const [INTERLACED, PROGRESSIVE] = [1, 2];
const [COSITED, HALF] = [1, 2];
const FULL_RANGE = 2;
const HEADER_STRIPPING = 3;
/** Where an Opus header's channel mapping starts. */
const OPUS_MAPPING = 18;

/** The bytes that were taken off the front of each of a track's packets. None if it is encrypted or compressed. */
export function strippedBytes(entry: Elements): Bytes | undefined {
  if (!entry.bytes(ID.ContentEncodings)) return new Uint8Array();
  const compression = entry.child(ID.ContentEncodings).child(ID.ContentEncoding).child(ID.ContentCompression);
  if (compression.unsigned(ID.ContentCompAlgo) !== HEADER_STRIPPING) return undefined;
  return compression.bytes(ID.ContentCompSettings) ?? new Uint8Array();
}

function sitingOf(colour: Elements): Siting | undefined {
  const [across, down] = [colour.unsigned(ID.ChromaSitingHorz), colour.unsigned(ID.ChromaSitingVert)];
  if (across === HALF) return 'center';
  return across === COSITED ? (down === COSITED ? 'top_left' : 'left') : undefined;
}

function labelsOf(video: Elements, { width, height }: Size): Tags {
  const colour = video.child(ID.Colour);
  const [primaries, transfer, matrix] = [ID.Primaries, ID.TransferCharacteristics, ID.MatrixCoefficients].map(
    (id) => colour.unsigned(id) ?? 0,
  );
  // A display size that equals the picture's is what muxers write when they know nothing.
  const [across, down] = [
    (video.unsigned(ID.DisplayWidth) ?? width) * height,
    (video.unsigned(ID.DisplayHeight) ?? height) * width,
  ];
  const scan = video.unsigned(ID.FlagInterlaced);
  const order = scan === INTERLACED ? FIELD_ORDERS[video.unsigned(ID.FieldOrder) ?? 0] : undefined;
  return {
    ...colourTags([primaries, transfer, matrix]),
    pixelAspect: across === down ? undefined : aspectTag(across, down),
    fieldOrder: scan === PROGRESSIVE ? 'progressive' : order,
    siting: sitingOf(colour),
    range: colour.unsigned(ID.Range) === FULL_RANGE ? 'full' : undefined,
  };
}

function pictureCoding(entry: Elements, size: Size, keyPacket: Bytes): codecs.VideoCoding {
  const [id, setup = new Uint8Array()] = [entry.text(ID.CodecID), entry.bytes(ID.CodecPrivate)];
  if (id === 'V_MPEG4/ISO/AVC') return codecs.h264Coding(setup, keyPacket);
  if (id === 'V_MPEGH/ISO/HEVC') return codecs.hevcCoding(setup);
  if (id === 'V_AV1') return codecs.av1Coding(setup);
  if (id === 'V_VP8') return codecs.vp8Coding();
  if (id === 'V_VP9') return codecs.vp9Coding(keyPacket);
  if (id === 'V_MPEG1' || id === 'V_MPEG2') return codecs.mpeg2Coding(setup);
  if (id.startsWith('V_MPEG4/ISO/')) return codecs.mpeg4Coding(setup);
  if (id === 'V_MS/VFW/FOURCC') return codecs.bitmapCoding(setup);
  if (id === 'V_FFV1') return codecs.fourccCoding('FFV1', size, 24, setup);
  if (id === 'V_MJPEG') return codecs.fourccCoding('jpeg', size, 24);
  if (id === 'V_UNCOMPRESSED') return codecs.fourccCoding(entry.child(ID.Video).text(ID.UncompressedFourCC), size, 0);
  if (id === 'V_PRORES') return codecs.matroskaCoding('prores', id, setup);
  throw codecs.unknownCodec(id);
}

export function videoCoding(entry: Elements, keyPacket: Bytes): codecs.VideoCoding {
  const video = entry.child(ID.Video);
  const size = { width: video.unsigned(ID.PixelWidth) ?? 0, height: video.unsigned(ID.PixelHeight) ?? 0 };
  checkSize(size);
  if (!strippedBytes(entry)) throw new Refusal('its video is encrypted, or compressed a second time.');
  const coding = ifReadable(() => pictureCoding(entry, size, keyPacket));
  if (!coding) throw new Refusal('the description of its video is damaged.');
  return { ...coding, size, labelled: labelsOf(video, size) };
}

export function soundCoding(entry: Elements): SoundCoding {
  const [id, setup = new Uint8Array(), audio] = [
    entry.text(ID.CodecID),
    entry.bytes(ID.CodecPrivate),
    entry.child(ID.Audio),
  ];
  const shape = {
    sampleRate: Math.round(audio.float(ID.SamplingFrequency) ?? 8000),
    channels: audio.unsigned(ID.Channels) ?? 1,
  };
  const unknown = { codec: printable(id), ...shape };
  if (!strippedBytes(entry)) return unknown;
  if (id.startsWith('A_PCM/')) {
    const bytes = (audio.unsigned(ID.BitDepth) ?? 16) / 8;
    const kind = id === 'A_PCM/FLOAT/IEEE' ? 'float' : bytes === 1 ? 'unsigned' : 'signed';
    return pcmCoding({ kind, bytes, littleEndian: id !== 'A_PCM/INT/BIG' }, shape);
  }
  if (id.startsWith('A_AAC')) return aacCoding(setup, shape);
  if (id === 'A_FLAC') return flacCoding(setup, shape);
  if (id === 'A_OPUS') return opusCoding(shape.channels, setup.subarray(OPUS_MAPPING));
  if (id === 'A_VORBIS') return { codec: 'vorbis', ...shape, matroska: { id, setup } };
  if (id === 'A_MS/ACM') return ifReadable(() => waveCoding(setup)) ?? unknown;
  const framed = (['mp2', 'mp3', 'ac3', 'eac3', 'dts'] as const).find((codec) => FRAMED[codec] === id);
  return framed ? framedCoding(framed, shape) : unknown;
}
