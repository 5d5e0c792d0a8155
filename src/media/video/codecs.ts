import { BoxParser } from 'mp4box';
import { checkSize, type Size } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { type Bytes, concat, fourcc, printable, viewOf } from '../bytes.ts';
import { h264Bitstream, h264Tags } from '../h264/stream.ts';
import type { MatroskaCodec } from '../matroska/ids.ts';
import { parse } from '../mp4/boxes.ts';
import { type Bitstream, OPAQUE_BITSTREAM } from './coded-video.ts';
import type { Tags } from './tags.ts';

/** How a track's pictures are stored, whatever the container. */
export interface VideoCoding {
  /** As FFmpeg names it. */
  readonly codec: string;
  readonly bitstream: Bitstream;
  /** For WebCodecs, if it knows the codec. */
  readonly config?: Pick<VideoDecoderConfig, 'codec' | 'description'>;
  /** For FFmpeg, if it can decode the codec. */
  readonly matroska?: MatroskaCodec;
  /** As the container states it. Most codecs for tape cannot be decoded without it. */
  readonly size?: Size;
  /** Whether pictures are coded as fields, each in a packet of its own. */
  readonly loneFields?: boolean;
  /** What the stream states, what the container states, and what either only suggests. */
  readonly stated?: Tags;
  readonly labelled?: Tags;
  readonly implied?: Tags;
}

const bitstream = OPAQUE_BITSTREAM;
const BITMAP_HEADER = 40;
const PLAIN_RGB = '\0\0\0\0';

/** The codecs that AVI and QuickTime know by four characters. None of them reorders its pictures. */
const FOURCCS = Object.entries({
  huffyuv: /^HFYU$/i,
  ffvhuff: /^FFVH$/i,
  lagarith: /^LAGS$/i,
  utvideo: /^U[LQM](Y[024]|H[024]|R[GA])$/,
  magicyuv: /^(MAGY|M[08][RYG][0-9AG])$/,
  ffv1: /^FFV1$/,
  rawvideo: /^(YUY2|YUYV|YUNV|YVYU|UYVY|HDYC|2vuy|yuv[s2]|YV12|YV16|YV24|I420|IYUV|NV12|Y4[12]B|Y800|raw |\0{4})$/,
  v210: /^v210$/,
  mjpeg: /^(MJPG|mjpg|jpeg|mjpa|dmb1|AVDJ)$/,
  mjpegb: /^mjpb$/,
  dvvideo: /^(dv(sd|25|50|sl|c |cp|pp|5[np])|cdvc)$/i,
  prores: /^ap(c[hnso]|4[hx])$/,
  dnxhd: /^AVd[nh]$/,
  cfhd: /^CFHD$/,
});

export function unknownCodec(name: string): Refusal {
  return new Refusal(`its video is coded as "${printable(name)}", which Retrace does not read in this kind of file.`);
}

export function fourccCoding(
  tag: string,
  size: Size,
  bitsPerPixel: number,
  extra: Bytes = new Uint8Array(),
): VideoCoding {
  const codec = FOURCCS.find(([, pattern]) => pattern.test(tag))?.[0];
  if (!codec) throw unknownCodec(tag);
  checkSize(size);
  const setup = concat([new Uint8Array(BITMAP_HEADER), extra]);
  const view = viewOf(setup);
  [setup.length, size.width, size.height, 1 + bitsPerPixel * 2 ** 16].forEach((word, at) =>
    view.setUint32(4 * at, word, true),
  );
  setup.set(new TextEncoder().encode(tag), 16);
  return { codec, bitstream, size, matroska: { id: 'V_MS/VFW/FOURCC', setup } };
}

/** From Windows' BITMAPINFOHEADER and what follows it. Throws a RangeError if that is cut short. */
export function bitmapCoding(header: Bytes): VideoCoding {
  const view = viewOf(header);
  const [tag, width, height] = [fourcc(header, 16), view.getInt32(4, true), view.getInt32(8, true)];
  // Plain RGB is stored from the bottom up, which FFmpeg's decoder learns from this word.
  const extra =
    tag === PLAIN_RGB && height > 0 ? new TextEncoder().encode('BottomUp\0') : header.subarray(BITMAP_HEADER);
  return fourccCoding(tag, { width, height: Math.abs(height) }, view.getUint16(14, true), extra);
}

export const dvCoding = (height: number): VideoCoding => fourccCoding('dvsd', { width: 720, height }, 24);

/** A codec that only FFmpeg decodes. */
export function matroskaCoding(codec: string, id: string, setup?: Bytes): VideoCoding {
  return { codec, bitstream, matroska: { id, setup: setup?.slice() } };
}

export const mpeg2Coding = (setup?: Bytes): VideoCoding => matroskaCoding('mpeg2video', 'V_MPEG2', setup);
export const mpeg4Coding = (setup?: Bytes): VideoCoding => matroskaCoding('mpeg4', 'V_MPEG4/ISO/ASP', setup);

export function h264Coding(avcC: Bytes, keyPacket: Bytes): VideoCoding {
  const description = avcC.slice();
  const profile = Array.from(description.subarray(1, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return {
    ...matroskaCoding('h264', 'V_MPEG4/ISO/AVC', description),
    config: { codec: `avc1.${profile}`, description },
    bitstream: h264Bitstream(description),
    ...h264Tags(description, keyPacket),
  };
}

/** This and `av1Coding` throw a RangeError if the record is cut short. */
export function hevcCoding(hvcC: Bytes, type: 'hvc1' | 'hev1' = 'hev1'): VideoCoding {
  const description = hvcC.slice();
  const entry = Object.assign(new BoxParser.sampleEntry[type](), { hvcC: parse(BoxParser.box.hvcC, description) });
  return {
    ...matroskaCoding('hevc', 'V_MPEGH/ISO/HEVC', description),
    config: { codec: entry.getCodec(), description },
  };
}

export function av1Coding(av1C: Bytes): VideoCoding {
  const entry = Object.assign(new BoxParser.sampleEntry.av01(), { av1C: parse(BoxParser.box.av1C, av1C) });
  return { codec: 'av1', bitstream, config: { codec: entry.getCodec() } };
}

export const vp8Coding = (): VideoCoding => ({ ...matroskaCoding('vp8', 'V_VP8'), config: { codec: 'vp8' } });

export function vp9Coding(keyPacket: Bytes): VideoCoding {
  const profile = ((keyPacket[0] >> 5) & 1) | ((keyPacket[0] >> 3) & 2);
  return { ...matroskaCoding('vp9', 'V_VP9'), config: { codec: `vp09.0${profile}.41.${profile < 2 ? '08' : '10'}` } };
}
