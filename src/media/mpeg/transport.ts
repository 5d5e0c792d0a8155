// Transport streams (TS and M2TS): ISO/IEC 13818-1, 2.4.3. Streams are told by what they hold, since a piece of a
// recording may lack the tables that list them.
import type { Bytes } from '../bytes.ts';
import { type Demux, type Pes, readPes } from './pes.ts';

const SYNC = 0x47;
const PACKET = 188;
/** Plain, with a timestamp before each packet, and with parity after it. */
const STRIDES = [188, 192, 204];
/** So many sync bytes in step show a transport stream, and so many the place to go on at after damage. */
const [TO_RECOGNISE, TO_RECOVER] = [8, 4];
const [ERROR, UNIT_START] = [0x80, 0x40];
const [HAS_ADAPTATION, HAS_PAYLOAD, DISCONTINUITY] = [0x20, 0x10, 0x80];

/** Where `count` packets in a row start, or -1. */
function nextPackets(bytes: Bytes, from: number, stride: number, count: number): number {
  for (let at = bytes.indexOf(SYNC, from); at >= 0; at = bytes.indexOf(SYNC, at + 1)) {
    let found = 0;
    // A run of one value has sync bytes too, but no packet is both without a payload and without an adaptation field.
    while (found < count && bytes[at + found * stride] === SYNC && bytes[at + found * stride + 3] & 0x30) found++;
    if (found === count) return at;
  }
  return -1;
}

/** The distance between packets, if these are bytes of a transport stream. */
export function transportStride(head: Bytes): number | undefined {
  return STRIDES.find((stride) => nextPackets(head, 0, stride, TO_RECOGNISE) >= 0);
}

export function transportDemux(head: Bytes): Demux {
  const stride = transportStride(head) ?? PACKET;
  return (bytes, base) => {
    const packets: Pes[] = [];
    const damage: number[] = [];
    /** By PID. A stream that has lost a packet has no open one until the next starts. */
    const streams = new Map<number, { counter: number; open?: Pes }>();

    function take(at: number): void {
      const [pid, control] = [((bytes[at + 1] & 31) << 8) | bytes[at + 2], bytes[at + 3]];
      if (!(control & HAS_PAYLOAD) || bytes[at + 1] & ERROR) return;
      const adaptation = control & HAS_ADAPTATION ? 1 + bytes[at + 4] : 0;
      const payload = bytes.subarray(at + 4 + adaptation, at + PACKET);
      const [stream, counter, starts] = [streams.get(pid), control & 15, bytes[at + 1] & UNIT_START];
      let open = stream?.open;
      // A packet may be sent twice.
      if (counter === stream?.counter && open?.parts.at(-1)?.every((byte, index) => byte === payload[index]) && !starts)
        return;
      const announced = adaptation > 1 && bytes[at + 5] & DISCONTINUITY;
      // Files that are joined end to end each count from 0.
      if (open && stream && counter !== (stream.counter + 1) % 16 && !announced && !(starts && counter === 0)) {
        damage.push(base + at);
        open = undefined;
      }
      if (starts) {
        const pes = readPes(payload);
        open = pes && {
          stream: pid,
          kind: pes.kind,
          offset: base + at,
          time: pes.time,
          broken: !open,
          parts: [pes.payload],
        };
        if (open) packets.push(open);
      } else open?.parts.push(payload);
      if (stream ?? open) streams.set(pid, { counter, open });
    }

    for (let at = nextPackets(bytes, 0, stride, TO_RECOVER); at >= 0 && at < bytes.length;) {
      if (bytes[at] === SYNC && at + PACKET <= bytes.length) {
        take(at);
        at += stride;
      } else {
        damage.push(base + at);
        for (const stream of streams.values()) stream.open = undefined;
        // The packet before may be the one that is short.
        at = bytes[at] === SYNC ? -1 : nextPackets(bytes, Math.max(at - stride + 1, 0), stride, TO_RECOVER);
      }
    }
    return { packets, damage };
  };
}
