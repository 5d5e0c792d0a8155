// Program streams (VOB and MPG): ISO/IEC 13818-1, 2.5.
import type { Bytes } from '../bytes.ts';
import { type Demux, hasStartCode, nextStartCode, type Pes, PRIVATE_STREAM, readPes } from './pes.ts';

const [END, PACK] = [0xb9, 0xba];
/** A disc's sectors may end in zeros, but a whole sector of them was not read. */
const SECTOR = 2048;
/** A DVD's private packets start with a substream, a count of frames and a pointer to the first. */
const SUBSTREAM_HEADER = 4;

const packLength = (bytes: Bytes, at: number): number => (bytes[at + 4] >> 6 === 1 ? 14 + (bytes[at + 13] & 7) : 12);

/** Where the next pack starts, or -1. */
function nextPack(bytes: Bytes, from: number): number {
  let at = nextStartCode(bytes, from);
  while (at >= 0 && !(bytes[at + 3] === PACK && hasStartCode(bytes, at + packLength(bytes, at)))) {
    at = nextStartCode(bytes, at + 3);
  }
  return at;
}

export const isProgramStream = (head: Bytes): boolean => nextPack(head, 0) >= 0;

function identify(packet: Bytes): Omit<Pes, 'offset' | 'broken'> | undefined {
  const pes = readPes(packet);
  if (!pes) return undefined;
  const { id, kind, time, payload } = pes;
  if (id !== PRIVATE_STREAM) return { stream: id, kind, time, parts: [payload] };
  const [stream, parts] = [256 * id + payload[0], [payload.subarray(SUBSTREAM_HEADER)]];
  if (payload[0] >> 4 === 8) return { stream, kind, time, parts };
  return payload[0] >> 3 === 0x14 ? { stream, kind: 'dvd pcm', time, parts } : undefined;
}

export const demuxProgram: Demux = (bytes, base) => {
  const packets: Pes[] = [];
  const damage: number[] = [];
  /** The streams that have had a packet since the last damage. */
  const whole = new Set<number>();
  for (let at = nextPack(bytes, 0); at >= 0 && at < bytes.length;) {
    const id = hasStartCode(bytes, at) ? bytes[at + 3] : 0;
    if (id === PACK) at += packLength(bytes, at);
    else if (id === END) at += 4;
    else if (id > PACK) {
      const end = at + 6 + ((bytes[at + 4] << 8) | bytes[at + 5]);
      const pes = identify(bytes.subarray(at, end));
      if (pes) packets.push({ ...pes, offset: base + at, broken: !whole.has(pes.stream) });
      if (pes) whole.add(pes.stream);
      if (end > bytes.length) damage.push(base + at);
      at = end;
    } else {
      const next = nextPack(bytes, at);
      const skipped = bytes.subarray(at, next < 0 ? bytes.length : next);
      if ((next >= 0 && skipped.length >= SECTOR) || skipped.some((byte) => byte !== 0)) {
        damage.push(base + at);
        whole.clear();
      }
      at = next;
    }
  }
  return { packets, damage };
};
