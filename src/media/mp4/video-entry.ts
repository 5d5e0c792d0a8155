import { BoxParser } from 'mp4box';
import { checkSize, type FieldOrder } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { ifReadable } from '../bit-reader.ts';
import { h264Bitstream, h264Tags } from '../h264/stream.ts';
import type { Bytes } from '../packets.ts';
import { OPAQUE_BITSTREAM } from '../video/coded-video.ts';
import type { VideoTrack } from '../video/decoded-footage.ts';
import type { Orientation } from '../video/orientation.ts';
import { aspectTag, colourTags, type Tags } from '../video/tags.ts';
import { damagedIndex, find, findAll, fourcc, need, parse, viewOf } from './boxes.ts';
import type { Track } from './file-index.ts';

/** Where the boxes start in a visual sample entry. */
const FIELD_BYTES = 78;
/** By the second byte of a `fiel` box. */
const FIELD_ORDERS: Partial<Record<number, FieldOrder>> = { 1: 'tff', 9: 'tff', 6: 'bff', 14: 'bff' };
const OTHER_CODECS: readonly (readonly [RegExp, string])[] = [
  [/^ap(c[hnso]|4[hx])$/, 'ProRes'],
  [/^dv/, 'DV'],
  [/^(jpeg|mjp[ab])$/, 'MJPEG'],
  [/^(v210|2vuy|yuv2|raw )$/, 'uncompressed'],
  [/^mp4v$/, 'MPEG-2 or MPEG-4 Part 2'],
  [/^(encv|drmi)$/, 'encrypted'],
];

function containerTags(boxes: Bytes): Tags {
  const [pasp, fiel] = [find(boxes, 'pasp'), find(boxes, 'fiel')];
  const colr = findAll(boxes, 'colr').find((body) => /^ncl[cx]$/.test(fourcc(body, 0)) && body.length >= 10);
  const code = (bytes: Bytes, at: number): number => viewOf(bytes).getUint16(at);
  return {
    pixelAspect: pasp && ifReadable(() => aspectTag(viewOf(pasp).getUint32(0), viewOf(pasp).getUint32(4))),
    fieldOrder: fiel && (fiel[0] === 1 ? 'progressive' : FIELD_ORDERS[fiel[1]]),
    ...(colr && colourTags([code(colr, 4), code(colr, 6), code(colr, 8)])),
    range: colr && colr[10] & 0x80 ? 'full' : undefined,
  };
}

interface Stream extends Pick<VideoTrack, 'codec' | 'bitstream'> {
  readonly config: Pick<VideoDecoderConfig, 'codec' | 'description'>;
  readonly stated?: Tags;
  readonly implied?: Tags;
}

function readStream(type: string, boxes: Bytes, keyPacket: Bytes): Stream {
  const { box, sampleEntry } = BoxParser;
  const bitstream = OPAQUE_BITSTREAM;
  if (type === 'avc1' || type === 'avc3') {
    const description = need(boxes, 'avcC').slice();
    const profile = Array.from(description.subarray(1, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
    const config = { codec: `${type}.${profile}`, description };
    return { codec: 'h264', config, bitstream: h264Bitstream(description), ...h264Tags(description, keyPacket) };
  }
  if (type === 'hvc1' || type === 'hev1') {
    const description = need(boxes, 'hvcC').slice();
    const entry = Object.assign(new sampleEntry[type](), { hvcC: parse(box.hvcC, description) });
    return { codec: 'hevc', config: { codec: entry.getCodec(), description }, bitstream };
  }
  if (type === 'av01') {
    const entry = Object.assign(new sampleEntry.av01(), { av1C: parse(box.av1C, need(boxes, 'av1C')) });
    return { codec: 'av1', config: { codec: entry.getCodec() }, bitstream };
  }
  if (type === 'vp09') {
    const vpcC = parse(box.vpcC, need(boxes, 'vpcC'));
    const config = { codec: Object.assign(new sampleEntry.vp09(), { vpcC }).getCodec() };
    const colour = colourTags([vpcC.colourPrimaries, vpcC.transferCharacteristics, vpcC.matrixCoefficients]);
    return {
      codec: 'vp9',
      config,
      bitstream,
      stated: { ...colour, range: vpcC.videoFullRangeFlag ? 'full' : 'limited' },
    };
  }
  const name = OTHER_CODECS.find(([pattern]) => pattern.test(type))?.[1] ?? 'of an unknown kind';
  throw new Refusal(
    `its video is ${name} (${type.replace(/[^!-~]/g, '')}); from MP4 and MOV, Retrace reads H.264, HEVC, VP9 and AV1.`,
  );
}

/** How to decode a track and what its pictures are like, from its description and its first key packet. */
export function readVideoEntry(
  { entries: [{ type, body }], header }: Track,
  keyPacket: Bytes,
): Pick<VideoTrack, 'codec' | 'config' | 'bitstream' | 'tags'> {
  const boxes = body.subarray(FIELD_BYTES);
  const stream = body.length < FIELD_BYTES ? undefined : ifReadable(() => readStream(type, boxes, keyPacket));
  if (!stream) throw damagedIndex();
  const [width, height] = [viewOf(body).getUint16(24), viewOf(body).getUint16(26)];
  checkSize({ width, height });

  const { codec, config, bitstream, stated = {}, implied = {} } = stream;
  const container = containerTags(boxes);
  // Older files state their shape only as the size of the track. One that equals the picture's states nothing.
  const [across, down] = [(header.width >>> 16) * height, (header.height >>> 16) * width];
  const stretched = { pixelAspect: across === down ? undefined : aspectTag(across, down) };
  // Tools that correct an aspect without encoding again change only the container's.
  const tags = [{ pixelAspect: container.pixelAspect }, stated, container, stretched, implied];
  return { codec, config: { ...config, codedWidth: width, codedHeight: height }, bitstream, tags };
}

/** A track's matrix shows the point (x, y) at (ax + cy, bx + dy). */
export function orientationOf({ header }: Track): Orientation {
  const [a, b, , c, d] = header.matrix;
  const transpose = Math.abs(b) > Math.abs(a);
  return { transpose, mirrorX: (transpose ? c : a) < 0, mirrorY: (transpose ? b : d) < 0 };
}
