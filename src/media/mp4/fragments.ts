// ISO/IEC 14496-12, 8.8.
import { BoxParser } from 'mp4box';
import type { Bytes, PacketTable } from '../packets.ts';
import { viewOf } from '../bytes.ts';
import { find, findAll, parse } from './boxes.ts';
import { addPacket } from './sample-table.ts';

/** A track that fragments add to. */
export interface GrowingTrack {
  readonly id: number;
  readonly table: PacketTable;
  /** The size of a PCM sample across all channels. */
  readonly pcmBytes?: number;
  /** The decoding time at which its packets so far end. */
  clock: number;
}

interface SampleDefaults {
  readonly duration: number;
  readonly size: number;
  readonly flags: number;
}

const TFHD = { baseOffset: 0x1, duration: 0x8, size: 0x10, flags: 0x20, baseIsMoof: 0x20000 };
const TRUN = { offset: 0x1, firstFlags: 0x4, duration: 0x100, size: 0x200, flags: 0x400, delay: 0x800 };
const NOT_SYNC = 0x10000;

/** Adds a run's packets to its track, and returns where their data ends. */
function readRun(trun: Bytes, base: number, start: number, defaults: SampleDefaults, track?: GrowingTrack): number {
  const view = viewOf(trun);
  const [present, count] = [view.getUint32(0), view.getUint32(4)];
  let at = 4;
  const next = (field: number): number | undefined => (present & field ? view.getInt32((at += 4)) : undefined);
  const relative = next(TRUN.offset);
  let offset = relative === undefined ? start : base + relative;
  const firstFlags = next(TRUN.firstFlags);
  const uniform = !(present & (TRUN.duration | TRUN.size | TRUN.flags | TRUN.delay));
  if (uniform && !track) return offset + count * defaults.size;
  const joined = uniform && track?.pcmBytes ? count : 1;
  for (let sample = 0; sample < count; sample += joined) {
    const duration = joined * (next(TRUN.duration) ?? defaults.duration);
    const size = joined * ((next(TRUN.size) ?? defaults.size) >>> 0);
    const flags = next(TRUN.flags) ?? (sample === 0 ? firstFlags : undefined) ?? defaults.flags;
    const delay = next(TRUN.delay) ?? 0;
    if (track) {
      addPacket(track.table, offset, size, track.clock + delay, !(flags & NOT_SYNC));
      track.clock += duration;
    }
    offset += size;
  }
  return offset;
}

/** Returns a function that adds the packets of a moof box, which starts at `position`, to their tracks. */
export function fragmentReader(mvex: Bytes, tracks: readonly GrowingTrack[]): (moof: Bytes, position: number) => void {
  const trexs = findAll(mvex, 'trex').map((body) => parse(BoxParser.box.trex, body));
  return (moof, position) => {
    let end = position;
    for (const traf of findAll(moof, 'traf')) {
      const tfhd = parse(BoxParser.box.tfhd, find(traf, 'tfhd') ?? new Uint8Array());
      const trex = trexs.find(({ track_id }) => track_id === tfhd.track_id);
      const defaults = {
        duration: (tfhd.flags & TFHD.duration ? tfhd : trex)?.default_sample_duration ?? 0,
        size: (tfhd.flags & TFHD.size ? tfhd : trex)?.default_sample_size ?? 0,
        flags: (tfhd.flags & TFHD.flags ? tfhd : trex)?.default_sample_flags ?? 0,
      };
      const track = tracks.find(({ id }) => id === tfhd.track_id);
      const tfdt = find(traf, 'tfdt');
      if (track && tfdt) track.clock = parse(BoxParser.box.tfdt, tfdt).baseMediaDecodeTime;
      if (tfhd.flags & TFHD.baseOffset) end = tfhd.base_data_offset;
      else if (tfhd.flags & TFHD.baseIsMoof) end = position;
      const base = end;
      for (const trun of findAll(traf, 'trun')) end = readRun(trun, base, end, defaults, track);
    }
  };
}
