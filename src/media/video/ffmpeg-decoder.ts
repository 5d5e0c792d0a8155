import { checkSize, type FieldOrder, type Layout, type Matrix } from '../../graph/format.ts';
import { type Picture, pictureBytes } from '../../graph/picture.ts';
import { Ffmpeg, type Outcome } from '../ffmpeg/ffmpeg.ts';
import { type Item, PARCEL_INPUT, videoParcel } from '../ffmpeg/parcel.ts';
import type { MatroskaCodec } from '../matroska/ids.ts';
import type { VideoCoding } from './codecs.ts';
import type { CodedVideo } from './coded-video.ts';
import type { Decoder, Sighting } from './decoder.ts';
import { type Run, RunCache } from './run-cache.ts';
import { aspectTag } from './tags.ts';

/** All captures share it, so that a tape in many files has one worker. */
const ffmpeg = new Ffmpeg();

/** A picture's time in a parcel is its rank in steps of this many milliseconds. */
const STEP = 40;
/** The lines of the `showinfo` filter. */
const FRAME_LINE = / n: *\d+ pts: *(\d+) .* fmt:(\w+) sar:(\d+)\/(\d+) s:(\d+)x(\d+) i:(\w)/;
const COLOUR_LINE = /color_range:(\w+) color_space:(\w+)/;
const MATRICES: Partial<Record<string, Matrix>> = { bt709: 'bt709', bt470bg: 'bt601', smpte170m: 'bt601' };
const SCANS: Partial<Record<string, FieldOrder>> = { T: 'tff', B: 'bff' };
/** The other decoders call every picture progressive, or guess at the order. */
const TELLS_SCAN = ['dvvideo', 'mpeg2video', 'prores', 'ffv1', 'h264', 'hevc'];
/** These predict from other pictures, and complain of the ones before a key, which they never get. */
const PREDICTS = ['mpeg1video', 'mpeg2video', 'mpeg4', 'h264', 'hevc'];

function layoutOf(pixels: string): Layout {
  if (/^(gray|ya|mono)/.test(pixels)) return 'gray';
  if (/420|nv12/.test(pixels)) return '4:2:0';
  if (pixels.includes('411')) return '4:1:1';
  return pixels.includes('422') ? '4:2:2' : '4:4:4';
}

/** FFmpeg's name for planar samples. It has a `j` only if the decoder's has, or the range would be converted. */
function planarName(layout: Layout, depth: number, decoded: string): string {
  const name = layout === 'gray' ? 'gray' : `yuv${decoded.startsWith('yuvj') ? 'j' : ''}${layout.replaceAll(':', '')}p`;
  return depth > 8 ? `${name}${depth}le` : name;
}

function readSighting(codec: string, log: readonly string[]): (Sighting & { pixels: string }) | undefined {
  const text = log.join('\n');
  const frame = FRAME_LINE.exec(text);
  if (!frame) return undefined;
  const [pixels, across, down, width, height, scan] = frame.slice(2);
  const [range, space] = COLOUR_LINE.exec(text)?.slice(1) ?? [];
  const [layout, depth] = [layoutOf(pixels), Number(/(?:p|gray)(\d+)[lb]e$/.exec(pixels)?.[1] ?? 8)];
  const shape = { width: Number(width), height: Number(height), layout, depth };
  checkSize(shape);
  // FFmpeg turns RGB into limited-range BT.601.
  if (/rgb|bgr|gbr|pal8/.test(pixels)) return { pixels, shape, stated: { matrix: 'bt601', range: 'limited' } };
  const tellsScan = TELLS_SCAN.includes(codec);
  return {
    pixels,
    shape,
    stated: {
      pixelAspect: aspectTag(Number(across), Number(down)),
      fieldOrder: tellsScan ? SCANS[scan] : undefined,
      matrix: MATRICES[space],
      range: range === 'pc' || pixels.startsWith('yuvj') ? 'full' : undefined,
      siting: codec === 'dvvideo' && layout === '4:2:0' ? 'top_left' : undefined,
    },
    implied: {
      fieldOrder: tellsScan ? 'progressive' : undefined,
      siting: codec.startsWith('mjpeg') ? 'center' : undefined,
    },
  };
}

function tellsOfDamage(codec: string, line: string): boolean {
  if (/corrupt decoded frame|Error while decoding/.test(line)) return true;
  // Many webcams write private JPEG segments that FFmpeg cannot read.
  return !PREDICTS.includes(codec) && line.includes('[error]') && !line.includes('APP fields');
}

/** Decodes with FFmpeg, a run of packets at a time. */
export function ffmpegDecoder({ codec, size }: VideoCoding, matroska: MatroskaCodec): Decoder {
  let pixels = '';

  /** The log tells of the pictures that the run is for, in the order in which they are written. */
  async function decode(video: CodedVideo, { entry, from, to }: Run, output: readonly string[]): Promise<Outcome> {
    const read = video.packets.reader();
    const last = Math.max(...video.indexOf.subarray(from, to));
    const items: Item[] = [];
    for (let index = entry; index <= last; index++) {
      const [rank, data] = [video.rankOf[index], await read(index)];
      const leads = rank < Math.min(from, video.rankOf[entry]);
      if (!leads && video.packets.bitstream.isIntact(data))
        items.push({ time: rank * STEP, key: video.isKey(index), data });
    }
    if (items.length === 0) return { status: 0, log: [], files: {} };
    // Looking ahead decodes the first pictures twice. It serves only to learn how far pictures are reordered.
    const probing = PREDICTS.includes(codec) ? [] : ['-nofind_stream_info'];
    const filters = `select='between(pts,${from * STEP},${(to - 1) * STEP})',showinfo=checksum=0`;
    const args = [...probing, ...PARCEL_INPUT, '-vf', filters, '-fps_mode', 'passthrough', ...output];
    return ffmpeg.run(args, { in: videoParcel(matroska, size, items) });
  }

  return {
    async sight(video, rank) {
      const { log } = await decode(video, { entry: video.indexOf[rank], from: rank, to: rank + 1 }, [
        '-f',
        'null',
        '-',
      ]);
      const sighting = readSighting(codec, log);
      pixels = sighting?.pixels ?? '';
      return sighting;
    },

    open(video, format, coding, concealed) {
      const bytes = pictureBytes(format, coding);
      const planar = planarName(format.layout, coding.depth, pixels);
      const output = ['-s', `${format.width}x${format.height}`, '-pix_fmt', planar, '-f', 'rawvideo', 'out'];
      return new RunCache(video, bytes, async (run) => {
        const { log, files } = await decode(video, run, output);
        if (log.some((line) => tellsOfDamage(codec, line))) concealed(run.from);
        const ranks = log.flatMap((line) => FRAME_LINE.exec(line)?.[1] ?? []).map((time) => Number(time) / STEP);
        const pictures = new Map<number, Picture>();
        ranks.forEach((rank, at) => {
          const picture = files.out?.slice(at * bytes, (at + 1) * bytes);
          if (picture?.length === bytes) pictures.set(rank, picture);
        });
        return pictures;
      });
    },
  };
}
