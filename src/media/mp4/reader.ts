import { fourcc } from '../bytes.ts';
import type { Capture } from '../capture.ts';
import { openIndexed } from '../indexed.ts';
import { packetReader, READ_AHEAD } from '../packets.ts';
import { orient } from '../video/orientation.ts';
import { readIndex, type Track } from './file-index.ts';
import { orientationOf, readVideoEntry } from './video-entry.ts';

/** QuickTime files from before `ftyp` start with any of the others. */
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'pnot'];

export const isMp4 = (head: Uint8Array): boolean => FIRST_BOXES.includes(fourcc(head, 4));

/** Opens an MP4 or MOV file. */
export async function openMp4(file: File): Promise<Capture> {
  const { container, video, sounds, warnings } = await readIndex(file);
  if (video.entries.length > 1) {
    warnings.push('The video is joined from parts with different settings; later parts may not decode.');
  }
  const packetsOf = ({ table, edits }: Track, window: number) => ({
    ...table,
    edits,
    reader: () => packetReader(file, table, window),
  });
  const pictures = packetsOf(video, READ_AHEAD.video);
  const coding = readVideoEntry(video, await pictures.reader()(Math.max(pictures.keys.indexOf(true), 0)));
  const stored = await openIndexed(file.name, {
    container,
    video: { ...pictures, coding },
    sounds: sounds.map((track) => ({ ...packetsOf(track, READ_AHEAD.sound), coding: track.sound })),
    warnings,
  });
  return { ...stored, ...orient(stored, orientationOf(video)) };
}
