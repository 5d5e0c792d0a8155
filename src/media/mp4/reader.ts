import type { Capture } from '../capture.ts';
import { type PacketReader, packetReader } from '../packets.ts';
import { openSound, type SoundPackets } from '../sound/packet-sound.ts';
import { decodeFootage } from '../video/decoded-footage.ts';
import { orient } from '../video/orientation.ts';
import { fourcc } from './boxes.ts';
import { readIndex, type Track } from './file-index.ts';
import { orientationOf, readVideoEntry } from './video-entry.ts';

/** QuickTime files from before `ftyp` start with any of the others. */
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'pnot'];
/** Sound before the first picture is worth a warning from this many seconds on. */
const NOTABLE_LEAD = 0.5;

export const isMp4 = (head: Uint8Array): boolean => FIRST_BOXES.includes(fourcc(head, 4));

/** When a track's first packet plays. */
function startOf({ edits: [{ at, from }], table: { times, timescale } }: Track): number {
  return at + Math.max((times.at(0) ?? Infinity) / timescale - from, 0);
}

/** Opens an MP4 or MOV file. */
export async function openMp4(file: File): Promise<Capture> {
  const { container, video, sounds, warnings } = await readIndex(file);
  const readerOf = (track: Track) => (): PacketReader => packetReader(file, track.table);
  if (video.entries.length > 1) {
    warnings.push('The video is joined from parts with different settings; later parts may not decode.');
  }

  const entry = readVideoEntry(video, await readerOf(video)()(Math.max(video.table.keys.indexOf(true), 0)));
  const stored = await decodeFootage(
    { ...video.table, ...entry, edits: video.edits, reader: readerOf(video) },
    warnings,
  );
  const footage = orient(stored, orientationOf(video));

  const lead = sounds.length > 0 ? stored.start - startOf(sounds[0]) : 0;
  if (lead >= NOTABLE_LEAD) {
    warnings.push(`The sound starts ${lead.toFixed(1)} s before the first picture; that much of it is left out.`);
  }
  const packetsOf = (track: Track): SoundPackets => ({
    ...track.table,
    edits: track.edits.map((edit) => ({ ...edit, at: edit.at - stored.start })),
    reader: readerOf(track),
  });

  return {
    name: file.name,
    container,
    codec: entry.codec,
    format: footage.format,
    coding: footage.coding,
    length: footage.length,
    picture: (n) => footage.picture(n),
    soundTracks: await Promise.all(sounds.map((track) => openSound(track.sound, packetsOf(track), warnings))),
    warnings,
    [Symbol.dispose]: () => stored[Symbol.dispose](),
  };
}
