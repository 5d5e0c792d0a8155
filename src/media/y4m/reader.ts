import { type Picture, pictureBytes } from '../../graph/picture.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Capture } from '../capture.ts';
import { untagged } from '../untagged.ts';
import { parseHeader } from './header.ts';

const LONGEST_LINE = 1024;

const bytesAt = async (file: Blob, start: number, length: number): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await file.slice(start, start + length).arrayBuffer());

/** The line that starts at `start`, with its newline. */
async function lineAt(file: Blob, start: number): Promise<string | undefined> {
  const bytes = await bytesAt(file, start, LONGEST_LINE);
  return bytes.includes(10) ? String.fromCharCode(...bytes.subarray(0, bytes.indexOf(10) + 1)) : undefined;
}

/** Where each whole picture starts, and where the last one ends. */
interface Index {
  readonly length: number;
  readonly end: number;
  start(n: number): number;
}

/** Nearly every file marks each frame with the same line, so that a frame's place follows from its number. */
async function evenIndex(file: Blob, first: number, size: number): Promise<Index | undefined> {
  const marker = await lineAt(file, first);
  if (!marker?.startsWith('FRAME')) return undefined;
  const stride = marker.length + size;
  const length = Math.floor((file.size - first) / stride);
  if (length > 0 && (await lineAt(file, first + (length - 1) * stride)) !== marker) return undefined;
  return { length, end: first + length * stride, start: (n) => first + n * stride + marker.length };
}

async function walkedIndex(file: Blob, first: number, size: number): Promise<Index> {
  const starts: number[] = [];
  for (let end = first; ;) {
    const marker = await lineAt(file, end);
    if (!marker?.startsWith('FRAME') || end + marker.length + size > file.size) {
      return { length: starts.length, end, start: (n) => starts[n] };
    }
    starts.push(end + marker.length);
    end += marker.length + size;
  }
}

export async function openY4m(file: File): Promise<Capture> {
  const line = await lineAt(file, 0);
  if (line === undefined) throw new Refusal('its y4m header has no end.');
  const { coding, pixelAspect, ...stated } = parseHeader(line);
  const assumed = untagged(stated);
  const format = { ...assumed, ...stated, pixelAspect: pixelAspect ?? assumed.pixelAspect };

  const size = pictureBytes(format, coding);
  const index = (await evenIndex(file, line.length, size)) ?? (await walkedIndex(file, line.length, size));
  if (index.length === 0) throw new Refusal('it has a y4m header, but not one whole frame.');
  const leftOver = `The file is cut short or damaged after frame ${index.length - 1}; ${file.size - index.end} bytes are left out.`;
  return {
    name: file.name,
    container: 'y4m',
    codec: 'rawvideo',
    format,
    coding,
    length: index.length,
    soundTracks: [],
    warnings: index.end < file.size ? [leftOver] : [],
    picture: (n): Promise<Picture> => bytesAt(file, index.start(n), size),
    [Symbol.dispose]: () => undefined,
  };
}
