import { Refusal } from '../graph/refusal.ts';
import { indexAvi, isAvi } from './avi/reader.ts';
import type { Bytes } from './bytes.ts';
import type { Capture } from './capture.ts';
import { indexDv, isDv } from './dv/reader.ts';
import { openIndexed } from './indexed.ts';
import { joinParts } from './joined.ts';
import { isMatroska, matroskaStream } from './matroska/reader.ts';
import { isMp4, openMp4 } from './mp4/reader.ts';
import { demuxProgram, isProgramStream } from './mpeg/program.ts';
import { mpegStream } from './mpeg/reader.ts';
import { transportDemux, transportStride } from './mpeg/transport.ts';
import { readRange } from './packets.ts';
import { openStream } from './stream/reader.ts';
import { SIGNATURE } from './y4m/header.ts';
import { openY4m } from './y4m/reader.ts';

interface Reader {
  recognises(head: Bytes): boolean;
  open(file: File, head: Bytes): Promise<Capture>;
  /** Whether recorders cut such a file at any byte, so that its parts make sense only when put together again. */
  readonly splitsAnywhere?: boolean;
}

/** Enough for the start of a frame of DV, wherever a file begins. */
const HEAD_BYTES = 300_000;

/** Those with a signature at the start come before those that are searched for, and the weakest comes last. */
const READERS: readonly Reader[] = [
  { recognises: (head) => String.fromCharCode(...head.subarray(0, 16)).startsWith(SIGNATURE), open: openY4m },
  { recognises: isMp4, open: openMp4 },
  { recognises: isAvi, open: async (file) => openIndexed(file.name, await indexAvi(file)) },
  { recognises: isMatroska, open: async (file) => openStream(file.name, await matroskaStream(file)) },
  { recognises: isDv, open: async (file, head) => openIndexed(file.name, await indexDv(file, head)) },
  {
    recognises: isProgramStream,
    open: async (file) => openStream(file.name, await mpegStream(file, 'mpg', demuxProgram)),
    splitsAnywhere: true,
  },
  {
    recognises: (head) => transportStride(head) !== undefined,
    open: async (file, head) => openStream(file.name, await mpegStream(file, 'ts', transportDemux(head))),
    splitsAnywhere: true,
  },
];

async function naming<T>({ name }: File, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

async function recognise(file: File): Promise<{ reader: Reader; head: Bytes }> {
  if (file.size === 0) throw new Refusal('the file is empty.');
  const head = await readRange(file, 0, HEAD_BYTES);
  const reader = READERS.find((each) => each.recognises(head));
  if (reader) return { reader, head };
  throw new Refusal(
    'this is not a kind of video file that Retrace reads (AVI, DV, MKV, WebM, MP4, MOV, VOB, MPG, TS or y4m).',
  );
}

/** Opens a file, or the files of one tape in this order. Each one's reader is chosen by its content, whatever its name. */
export async function openCapture(file: File, ...appended: readonly File[]): Promise<Capture> {
  const groups: { reader: Reader; head: Bytes; files: File[] }[] = [];
  for (const each of [file, ...appended]) {
    const [found, last] = [await naming(each, () => recognise(each)), groups.at(-1)];
    if (found.reader.splitsAnywhere && found.reader === last?.reader) last.files.push(each);
    else groups.push({ ...found, files: [each] });
  }
  const parts = groups.map(({ reader, head, files }) => {
    // A file made of files refers to them, and copies nothing.
    const whole = files.length > 1 ? new File(files, files[0].name) : files[0];
    return { name: whole.name, open: () => naming(whole, () => reader.open(whole, head)) };
  });
  return parts.length > 1 ? joinParts(parts) : parts[0].open();
}
