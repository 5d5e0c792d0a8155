import { BoxParser } from 'mp4box';
import { checkSize, type Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { ifReadable } from '../bit-reader.ts';
import { type Bytes, fourcc, viewOf } from '../bytes.ts';
import {
  av1Coding,
  fourccCoding,
  h264Coding,
  hevcCoding,
  mpeg2Coding,
  mpeg4Coding,
  type VideoCoding,
  vp9Coding,
} from '../video/codecs.ts';
import type { Orientation } from '../video/orientation.ts';
import { aspectTag, colourTags, FIELD_ORDERS, type Tags } from '../video/tags.ts';
import { type Box, damagedIndex, find, findAll, need, parse } from './boxes.ts';
import type { Track } from './file-index.ts';
import { readEsds } from './sound-entry.ts';

/** Where the boxes start in a visual sample entry. */
const FIELD_BYTES = 78;
const DEPTH_AT = 74;
const MPEG2 = /^(m2v1|mp2v|hdv.|xd[v5h].|mx[345][np])$/;
/** By the object type of an `mp4v` entry. */
const [MPEG4_VISUAL, JPEG] = [0x20, 0x6c];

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

function readCoding({ type, body }: Box, size: Size, keyPacket: Bytes): VideoCoding {
  const boxes = body.subarray(FIELD_BYTES);
  if (type === 'avc1' || type === 'avc3') return h264Coding(need(boxes, 'avcC'), keyPacket);
  if (type === 'hvc1' || type === 'hev1') return hevcCoding(need(boxes, 'hvcC'), type);
  if (type === 'av01') return av1Coding(need(boxes, 'av1C'));
  if (type === 'vp09') {
    const vpcC = parse(BoxParser.box.vpcC, need(boxes, 'vpcC'));
    const colour = colourTags([vpcC.colourPrimaries, vpcC.transferCharacteristics, vpcC.matrixCoefficients]);
    return { ...vp9Coding(keyPacket), stated: { ...colour, range: vpcC.videoFullRangeFlag ? 'full' : 'limited' } };
  }
  if (MPEG2.test(type)) return mpeg2Coding();
  if (type === 'mp4v') {
    const { objectType, specific } = readEsds(need(boxes, 'esds'));
    if (objectType === JPEG) return fourccCoding('jpeg', size, 24);
    return objectType === MPEG4_VISUAL ? mpeg4Coding(specific) : mpeg2Coding(specific);
  }
  if (type === 'encv' || type === 'drmi') throw new Refusal('its video is encrypted.');
  return fourccCoding(type, size, viewOf(body).getUint16(DEPTH_AT), find(boxes, 'glbl'));
}

/** How to decode a track and what its pictures are like, from its description and its first key packet. */
export function readVideoEntry({ entries: [entry], header }: Track, keyPacket: Bytes): VideoCoding {
  const { body } = entry;
  if (body.length < FIELD_BYTES) throw damagedIndex();
  const size = { width: viewOf(body).getUint16(24), height: viewOf(body).getUint16(26) };
  checkSize(size);
  const coding = ifReadable(() => readCoding(entry, size, keyPacket));
  if (!coding) throw damagedIndex();

  // Older files state their shape only as the size of the track. One that equals the picture's states nothing.
  const [across, down] = [(header.width >>> 16) * size.height, (header.height >>> 16) * size.width];
  const implied = { ...coding.implied, pixelAspect: across === down ? undefined : aspectTag(across, down) };
  return { ...coding, size, implied, labelled: containerTags(body.subarray(FIELD_BYTES)) };
}

/** A track's matrix shows the point (x, y) at (ax + cy, bx + dy). */
export function orientationOf({ header }: Track): Orientation {
  const [a, b, , c, d] = header.matrix;
  const transpose = Math.abs(b) > Math.abs(a);
  return { transpose, mirrorX: (transpose ? c : a) < 0, mirrorY: (transpose ? b : d) < 0 };
}
