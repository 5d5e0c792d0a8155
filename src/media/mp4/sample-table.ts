// ISO/IEC 14496-12, 8.6 and 8.7.
import { Refusal } from '../../graph/refusal.ts';
import type { Bytes, PacketTable } from '../packets.ts';
import { MOST_FRAMES } from '../video/timing.ts';
import { viewOf } from '../bytes.ts';
import { find, need } from './boxes.ts';

/** The most PCM samples that are joined into one packet. */
const PCM_RUN = 4096;

/** A box that is a count and then rows of 32-bit words. A count beyond the box's end is not believed. */
function rowsOf(
  body: Bytes,
  width: number,
  countAt = 4,
): { count: number; word: (row: number, column?: number) => number } {
  const view = viewOf(body);
  const count = Math.min(view.getUint32(countAt), Math.floor((body.length - countAt - 4) / (4 * width)));
  return { count, word: (row, column = 0) => view.getUint32(countAt + 4 + 4 * (row * width + column)) };
}

/** Reads a run-length table: each call returns the sum of the next `samples` values. The last run has no end. */
function runsOf(body: Bytes | undefined): (samples: number) => number {
  const rows = body && rowsOf(body, 2);
  let [row, left, value] = [0, 0, 0];
  return (samples) => {
    let sum = 0;
    while (samples > left && rows && row < rows.count) {
      sum += left * value;
      samples -= left;
      // Writers store negative values whatever the box's version says.
      [left, value] = [rows.word(row), rows.word(row++, 1) | 0];
    }
    left -= samples;
    return sum + samples * value;
  };
}

export function addPacket(table: PacketTable, offset: number, size: number, time: number, key: boolean): void {
  if (table.times.length === MOST_FRAMES) {
    throw new Refusal(`a track has more than the ${MOST_FRAMES} packets that Retrace reads.`);
  }
  table.offsets.push(offset);
  table.sizes.push(size);
  table.times.push(time);
  table.keys.push(key);
}

/**
 * Adds the packets that an stbl box lists to a table, and returns the decoding time at which they end. PCM lists every
 * sample, so with `pcmBytes`, the size of one across all channels, runs of them are joined.
 */
export function readSampleTable(stbl: Bytes, table: PacketTable, pcmBytes?: number): number {
  const stsz = need(stbl, 'stsz');
  const fixedSize = viewOf(stsz).getUint32(4);
  const sizes = rowsOf(stsz, 1, 8);
  const total = fixedSize > 0 ? viewOf(stsz).getUint32(8) : sizes.count;
  const wide = find(stbl, 'co64');
  const chunks = wide ? rowsOf(wide, 2) : rowsOf(need(stbl, 'stco'), 1);
  const layouts = rowsOf(need(stbl, 'stsc'), 3);
  const [durations, delays] = [runsOf(need(stbl, 'stts')), runsOf(find(stbl, 'ctts'))];
  const stss = find(stbl, 'stss');
  const syncs = stss && rowsOf(stss, 1);
  const keys = syncs?.count ? new Set(Array.from({ length: syncs.count }, (_, row) => syncs.word(row) - 1)) : undefined;

  let [sample, clock, layout] = [0, 0, 0];
  for (let chunk = 0; chunk < chunks.count && layouts.count > 0; chunk++) {
    while (layout + 1 < layouts.count && layouts.word(layout + 1) <= chunk + 1) layout++;
    let offset = wide ? chunks.word(chunk) * 2 ** 32 + chunks.word(chunk, 1) : chunks.word(chunk);
    for (const end = Math.min(sample + layouts.word(layout, 1), total); sample < end;) {
      const run = pcmBytes && fixedSize ? Math.min(end - sample, PCM_RUN) : 1;
      // QuickTime's older sound tables give every sample a size of 1.
      const size = fixedSize ? run * Math.max(fixedSize, pcmBytes ?? 0) : sizes.word(sample);
      addPacket(table, offset, size, clock + delays(run), keys?.has(sample) ?? true);
      offset += size;
      clock += durations(run);
      sample += run;
    }
  }
  return clock;
}
