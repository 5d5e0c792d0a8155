import type { FieldOrder } from '../../graph/format.ts';
import { times, valueOf } from '../../graph/ratio.ts';
import type { Movie, Setup } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import type { FlacShape } from '../sound/flac.ts';
import { colourCodes } from '../video/tags.ts';
import { element, float } from './elements.ts';

/** Each is both a track's number and its type. */
export const [VIDEO, SOUND] = [1, 2];

/** FlagInterlaced and FieldOrder. */
const SCANS: Record<FieldOrder, readonly [number, number]> = {
  unknown: [0, 2],
  progressive: [2, 0],
  tff: [1, 1],
  bff: [1, 6],
};
const [COSITED, MIDWAY] = [1, 2];
const ASPECT_RATIO = 3;

function trackEntry(track: number, codec: string, description: Uint8Array, ...more: Bytes[]): Bytes {
  return element('TrackEntry', [
    element('TrackNumber', track),
    element('TrackUID', track),
    element('TrackType', track),
    element('FlagLacing', 0),
    element('Language', 'und'),
    element('CodecID', codec),
    ...more,
    ...(description.length > 0 ? [element('CodecPrivate', [description])] : []),
  ]);
}

export function videoEntry({ format, coding }: Movie, { description }: Setup): Bytes {
  const { width, height, rate, pixelAspect, fieldOrder, siting } = format;
  const [primaries, transfer, matrix] = colourCodes(format);
  const [across, down] = times([width, height], pixelAspect);
  const colour = element('Colour', [
    element('MatrixCoefficients', matrix),
    element('ChromaSitingHorz', siting === 'center' ? MIDWAY : COSITED),
    element('ChromaSitingVert', siting === 'top_left' ? COSITED : MIDWAY),
    element('Range', coding.range === 'full' ? 2 : 1),
    element('TransferCharacteristics', transfer),
    element('Primaries', primaries),
  ]);
  const video = element('Video', [
    element('FlagInterlaced', SCANS[fieldOrder][0]),
    element('FieldOrder', SCANS[fieldOrder][1]),
    element('PixelWidth', width),
    element('PixelHeight', height),
    element('DisplayWidth', across),
    element('DisplayHeight', down),
    element('DisplayUnit', ASPECT_RATIO),
    colour,
  ]);
  return trackEntry(VIDEO, 'V_FFV1', description, element('DefaultDuration', Math.round(1e9 / valueOf(rate))), video);
}

export function soundEntry({ sampleRate, channels, depth }: FlacShape, header: Uint8Array): Bytes {
  const audio = element('Audio', [
    element('SamplingFrequency', [float(sampleRate)]),
    element('Channels', channels),
    element('BitDepth', depth),
  ]);
  return trackEntry(SOUND, 'A_FLAC', header, audio);
}
