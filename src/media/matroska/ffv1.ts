import { type Format, isInterlaced, SUBSAMPLING } from '../../graph/format.ts';
import { type Picture, pictureBytes } from '../../graph/picture.ts';
import { concatenated } from '../concatenated.ts';
import { Ffmpeg } from '../ffmpeg/ffmpeg.ts';
import type { Movie, Packet } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { Setback } from '../setback.ts';
import { bodiesAt } from './elements.ts';

/** Raw pictures for one run of FFmpeg. */
const BATCH_BYTES = 2 ** 24;
/** The track, the time and the flags. */
const BLOCK_HEADER = 4;
const BITMAP_HEADER = 40;
/** Version 3 cuts a picture of a size between these into two by two slices. */
const [LEAST_SLICED_SIDE, MOST_SLICED_PIXELS] = [16, 2 ** 21];

/** FFV1 loses the last column or row of chroma if its second slice starts within a chroma sample and falls short. */
function canBeSliced({ width, height, layout }: Format): boolean {
  const isCovered = (side: number, direction: number): boolean => {
    const [half, pitch] = [Math.floor(side / 2), SUBSAMPLING[layout][direction]];
    const covered = Math.floor(half / pitch) + Math.ceil((side - half) / pitch);
    return side >= LEAST_SLICED_SIDE && covered === Math.ceil(side / pitch);
  };
  return width * height <= MOST_SLICED_PIXELS && [width, height].every(isCovered);
}

/** As archives have it: version 3, every frame a key frame, and a checksum on each slice. */
function argumentsFor({ format, coding: { depth } }: Movie): string[] {
  const { width, height, layout, fieldOrder, pixelAspect } = format;
  const pixels = (layout === 'gray' ? 'gray' : `yuv${layout.replaceAll(':', '')}p`) + (depth > 8 ? `${depth}le` : '');
  const tags = `setfield=${isInterlaced(format) ? fieldOrder : 'prog'},setsar=${pixelAspect.join('/')}:max=65535`;
  const version = canBeSliced(format) ? '-level 3 -slices 4 -slicecrc 1' : '-level 1';
  const input = `-f rawvideo -pix_fmt ${pixels} -s ${width}x${height} -i pictures`;
  return `-v error ${input} -vf ${tags} -c:v ffv1 ${version} -coder 1 -g 1 -f matroska packets`.split(' ');
}

/** This FFmpeg stores FFV1 as Video for Windows did, after a bitmap header that starts with the length of both. */
function configurationRecord(file: Bytes): Bytes {
  const [header] = bodiesAt(file, 'Segment', 'Tracks', 'TrackEntry', 'CodecPrivate');
  return header.slice(BITMAP_HEADER, new DataView(header.buffer, header.byteOffset).getUint32(0, true));
}

/** FFmpeg encodes one batch of pictures while the next is made. */
export async function* encodeFfv1(movie: Movie, from: number, to: number): AsyncGenerator<Packet> {
  using ffmpeg = new Ffmpeg();
  const batchLength = Math.ceil(BATCH_BYTES / pictureBytes(movie.format, movie.coding));

  async function encode(first: number, pictures: readonly Picture[]): Promise<Packet[]> {
    const { status, log, files } = await ffmpeg.run(argumentsFor(movie), { pictures: concatenated(pictures) });
    const file = status === 0 && files.packets ? files.packets : new Uint8Array();
    const blocks = bodiesAt(file, 'Segment', 'Cluster', 'SimpleBlock');
    if (blocks.length !== pictures.length) throw new Setback(`the FFV1 encoder failed: ${log.at(0) ?? 'it crashed.'}`);
    const setup = { codec: 'ffv1', description: configurationRecord(file) };
    return blocks.map((block, at) => ({ n: first + at, key: true, data: block.subarray(BLOCK_HEADER), setup }));
  }

  let [first, batch]: [number, Picture[]] = [from, []];
  let encoding: Promise<Packet[]> = Promise.resolve([]);
  for await (const picture of movie.pictures(from, to)) {
    if (batch.push(picture) < Math.min(batchLength, to - first)) continue;
    const encoded = await encoding;
    encoding = encode(first, batch);
    // Its failure is reported in its turn.
    encoding.catch(() => undefined);
    [first, batch] = [first + batch.length, []];
    yield* encoded;
  }
  yield* await encoding;
}
