import type { Capture } from './capture.ts';
import { noteLead } from './damage.ts';
import { embeddedSound } from './dv/sound.ts';
import type { SoundCoding } from './sound/codecs.ts';
import { openSound, type SoundPackets } from './sound/packet-sound.ts';
import { decodeFootage, type VideoTrack } from './video/decoded-footage.ts';

export interface IndexedSound extends SoundPackets {
  readonly coding: SoundCoding;
}

/** A file in which the place of every packet is known: MP4, MOV, AVI or raw DV. All edits play on one clock. */
export interface IndexedFile {
  readonly container: string;
  readonly video: VideoTrack;
  readonly sounds: readonly IndexedSound[];
  readonly warnings: string[];
}

/** When a track's first packet plays. */
function startOf({ edits: [{ at, from }], times, timescale }: SoundPackets): number {
  return at + Math.max((times.at(0) ?? Infinity) / timescale - from, 0);
}

async function soundsOf({ video, sounds }: IndexedFile): Promise<readonly IndexedSound[]> {
  if (video.coding.codec !== 'dvvideo' || sounds.some(({ times }) => times.length > 0)) return sounds;
  return (await embeddedSound(video.reader(), video.times.length)).map((coding) => ({ ...video, coding }));
}

export async function openIndexed(name: string, file: IndexedFile): Promise<Capture> {
  const { container, video, warnings } = file;
  const sounds = await soundsOf(file);
  const { start, ...footage } = await decodeFootage(video, warnings);
  if (sounds.length > 0) noteLead(warnings, start - startOf(sounds[0]));
  const soundTracks = await Promise.all(
    sounds.map((sound) => {
      const edits = sound.edits.map((edit) => ({ ...edit, at: edit.at - start }));
      return openSound(sound.coding, { ...sound, edits }, warnings);
    }),
  );
  return { ...footage, name, container, codec: video.coding.codec, soundTracks, warnings };
}
