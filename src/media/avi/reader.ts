import { Refusal } from '../../graph/refusal.ts';
import { ifReadable } from '../bit-reader.ts';
import { type Bytes, fourcc, viewOf } from '../bytes.ts';
import { UNEDITED } from '../edits.ts';
import type { IndexedFile, IndexedSound } from '../indexed.ts';
import { bufferedReader, LARGEST_PACKET, type PacketReader, READ_AHEAD } from '../packets.ts';
import { waveCoding } from '../sound/codecs.ts';
import { bitmapCoding, dvCoding, type VideoCoding } from '../video/codecs.ts';
import type { VideoTrack } from '../video/decoded-footage.ts';
import { type Chunks, listChunks, type Movi, streamAt } from './chunks.ts';
import {
  CHUNK_HEADER,
  LIST_HEADER,
  padded,
  readStreams,
  type StreamHeader,
  videoProperties,
  wordAt,
} from './header.ts';

/** How many chunks may come before the pictures. */
const MOST_HEADER_CHUNKS = 1000;

export const isAvi = (head: Bytes): boolean => fourcc(head, 0) === 'RIFF' && fourcc(head, 8) === 'AVI ';

const damagedHeader = (): Refusal => new Refusal('its AVI header is damaged or cut short.');

async function readHeader(file: Blob): Promise<{ headers: StreamHeader[]; movi: Movi }> {
  const read = bufferedReader(file, 2 ** 16);
  let headers: StreamHeader[] | undefined;
  for (let at = LIST_HEADER, count = 0; at + LIST_HEADER <= file.size && count < MOST_HEADER_CHUNKS; count++) {
    const bytes = await read(at, LIST_HEADER);
    const [start, end] = [at + LIST_HEADER, at + CHUNK_HEADER + padded(wordAt(bytes, 4))];
    const list = fourcc(bytes, 0) === 'LIST' && fourcc(bytes, 8);
    if (list === 'movi' && headers) return { headers, movi: { start, end } };
    if (list === 'hdrl') {
      const hdrl = await read(start, Math.min(end - start, LARGEST_PACKET));
      headers = ifReadable(() => readStreams(hdrl));
    }
    at = end;
  }
  throw damagedHeader();
}

/** Reads the chunks with these numbers. One whose own header is gone lies in a ruined stretch, and reads as empty. */
function chunkReader(file: Blob, { offsets, sizes }: Chunks, numbers: readonly number[], window: number): PacketReader {
  const read = bufferedReader(file, window);
  return async (index) => {
    const [start, size] = [offsets[numbers[index]] - CHUNK_HEADER, sizes[numbers[index]]];
    const chunk = start >= 0 && size <= LARGEST_PACKET ? await read(start, CHUNK_HEADER + size) : new Uint8Array();
    return streamAt(chunk) >= 0 ? chunk.subarray(CHUNK_HEADER) : new Uint8Array();
  };
}

function videoCoding({ type, format, scale, rate, vprp }: StreamHeader): VideoCoding {
  if (type === 'iavs') return dvCoding(rate / scale < 27 ? 576 : 480);
  const coding = ifReadable(() => bitmapCoding(format));
  const size = coding?.size;
  if (!size) throw damagedHeader();
  return { ...coding, labelled: vprp && ifReadable(() => videoProperties(vprp, size)) };
}

/** Each chunk is a frame's turn. An empty one is a lost frame, over which the picture before it is held. */
function videoTrack(file: Blob, header: StreamHeader, coding: VideoCoding, chunks: Chunks): VideoTrack {
  const { offsets, sizes } = chunks;
  const numbers = [...sizes.keys()].filter((n) => sizes[n] > 0 && offsets[n] + sizes[n] <= file.size);
  if (numbers.length === 0) throw new Refusal('it ends before its first picture.');
  return {
    coding,
    timescale: header.rate,
    period: header.scale,
    times: numbers.map((n) => (header.start + n) * header.scale),
    // Not every recorder marks keys, and of these codecs only FFV1 has anything else.
    keys: numbers.map((n) => coding.codec !== 'ffv1' || chunks.keys[n] || n === numbers[0]),
    edits: UNEDITED,
    reader: () => chunkReader(file, chunks, numbers, READ_AHEAD.video),
  };
}

function soundTrack(file: Blob, header: StreamHeader, chunks: Chunks): IndexedSound | undefined {
  const coding = ifReadable(() => waveCoding(header.format));
  if (!coding) return undefined;
  const { pcm, channels, sampleRate } = coding;
  const blockBytes = viewOf(header.format).getUint16(12, true);
  const unitBytes = header.unitBytes > 0 ? blockBytes || header.unitBytes : 0;
  const unit = header.scale / header.rate;
  const duration = (size: number): number => {
    if (pcm) return size / (pcm.bytes * channels * sampleRate);
    return unit * (unitBytes > 0 ? size / unitBytes : Math.max(blockBytes > 4 ? Math.ceil(size / blockBytes) : 1, 1));
  };
  const [numbers, times]: number[][] = [[], []];
  let clock = header.start * unit || 0;
  chunks.sizes.forEach((size, n) => {
    if (size > 0 && chunks.offsets[n] < file.size && Number.isFinite(clock)) {
      numbers.push(n);
      times.push(clock);
    }
    clock += duration(size);
  });
  return {
    coding,
    timescale: 1,
    times,
    edits: UNEDITED,
    reader: () => chunkReader(file, chunks, numbers, READ_AHEAD.sound),
  };
}

export async function indexAvi(file: Blob): Promise<IndexedFile> {
  const { headers, movi } = await readHeader(file);
  const shown = headers.findIndex(({ type }) => type === 'vids' || type === 'iavs');
  if (shown < 0) throw new Refusal('it has no video track.');
  if (headers[shown].rate === 0 || headers[shown].scale === 0) throw damagedHeader();
  const coding = videoCoding(headers[shown]);

  const warnings: string[] = [];
  const chunks = await listChunks(file, headers, movi, warnings);
  const sounds = headers.flatMap(
    (header, stream) => (header.type === 'auds' && soundTrack(file, header, chunks[stream])) || [],
  );
  return { container: 'avi', video: videoTrack(file, headers[shown], coding, chunks[shown]), sounds, warnings };
}
