// A segment's file is one line of JSON, then its packets' bytes back to back.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { z } from 'zod';
import { concatenated } from '../concatenated.ts';
import type { Packet } from '../movie.ts';
import type { Bytes } from '../packets.ts';

export const SEGMENT_VERSION = 1;

/** A stretch of encoded frames that starts with a key frame, and refers to no frame outside itself. */
export interface Segment {
  /** In decoding order. There is at least one, and all have the same setup. */
  readonly packets: readonly Packet[];
  /** The frame at which its encoder started. */
  readonly run: number;
  /** What was known to be wrong with the capture when the segment was finished. */
  readonly warnings: readonly string[];
}

const count = z.int().min(0);
const header = z.object({
  version: z.literal(SEGMENT_VERSION),
  codec: z.string(),
  description: z.string().regex(/^([0-9a-f]{2})*$/),
  run: count,
  warnings: z.array(z.string()),
  /** The frame, the number of bytes, and whether it is a key frame. */
  packets: z.array(z.tuple([count, count, z.boolean()])).min(1),
});

const NEWLINE = 10;

export function packSegment({ packets, run, warnings }: Segment): Bytes {
  const { codec, description } = packets[0].setup;
  const fields: z.input<typeof header> = {
    version: SEGMENT_VERSION,
    codec,
    description: bytesToHex(description),
    run,
    warnings: [...warnings],
    packets: packets.map(({ n, data, key }) => [n, data.length, key]),
  };
  return concatenated([new TextEncoder().encode(`${JSON.stringify(fields)}\n`), ...packets.map(({ data }) => data)]);
}

function readHeader(line: Bytes): z.output<typeof header> | undefined {
  try {
    return header.parse(JSON.parse(new TextDecoder().decode(line)));
  } catch {
    return undefined;
  }
}

/** The segment, unless the bytes are damaged or of another version. */
export function unpackSegment(bytes: Bytes): Segment | undefined {
  let at = bytes.indexOf(NEWLINE) + 1;
  const fields = readHeader(bytes.subarray(0, at));
  if (!fields) return undefined;
  const setup = { codec: fields.codec, description: hexToBytes(fields.description) };
  const packets = fields.packets.map(([n, size, key]) => ({ n, key, data: bytes.subarray(at, (at += size)), setup }));
  return at === bytes.length ? { packets, run: fields.run, warnings: fields.warnings } : undefined;
}
