import { BoxParser } from 'mp4box';
import { Refusal } from '../../graph/refusal.ts';
import { fourcc } from '../bytes.ts';
import { CUT_SHORT } from '../damage.ts';
import { type Edit, UNEDITED } from '../edits.ts';
import { bufferedReader, type Bytes, type PacketTable, search } from '../packets.ts';
import type { SoundCoding } from '../sound/codecs.ts';
import { type Box, boxesIn, damagedIndex, find, findAll, LONGEST_HEADER, need, parse, readHeader } from './boxes.ts';
import { fragmentReader, type GrowingTrack } from './fragments.ts';
import { readSampleTable } from './sample-table.ts';
import { readSoundEntry } from './sound-entry.ts';

export interface Track extends GrowingTrack {
  readonly header: InstanceType<typeof BoxParser.box.tkhd>;
  /** How its samples are described. Nearly every track has one description. */
  readonly entries: readonly Box[];
  readonly edits: readonly Edit[];
  /** Only for a sound track. */
  readonly sound?: SoundCoding;
}

export interface FileIndex {
  readonly container: 'mp4' | 'mov';
  readonly video: Track;
  readonly sounds: readonly (Track & { sound: SoundCoding })[];
  readonly warnings: string[];
}

const LARGEST_INDEX = 2 ** 29;
const ENABLED = 1;

function readEdits(trak: Bytes, movieScale: number, trackScale: number, fragmented: boolean): readonly Edit[] {
  const elst = find(trak, 'edts', 'elst');
  if (!elst) return UNEDITED;
  const { entries } = parse(BoxParser.box.elst, elst);
  let clock = 0;
  const edits = entries.flatMap(({ segment_duration, media_time }, index) => {
    const [at, duration] = [clock, segment_duration / movieScale];
    clock += duration;
    // A recorder that writes as it goes does not know how long its last edit will be.
    const open = index === entries.length - 1 && (fragmented || duration === 0);
    return media_time < 0 ? [] : [{ at, from: media_time / trackScale, duration: open ? Infinity : duration }];
  });
  return edits.length > 0 ? edits : [{ at: clock, from: 0, duration: Infinity }];
}

function readTrack(trak: Bytes, moov: Bytes, isSound: boolean): Track {
  const header = parse(BoxParser.box.tkhd, need(trak, 'tkhd'));
  const { timescale } = parse(BoxParser.box.mdhd, need(trak, 'mdia', 'mdhd'));
  const movieScale = parse(BoxParser.box.mvhd, need(moov, 'mvhd')).timescale;
  const stbl = need(trak, 'mdia', 'minf', 'stbl');
  const stsd = need(stbl, 'stsd');
  const entries = boxesIn(stsd.subarray(8));
  if (entries.length === 0 || timescale === 0 || movieScale === 0) throw damagedIndex();

  const sound = isSound ? readSoundEntry(entries[0], stsd[0], timescale) : undefined;
  const pcmBytes = sound?.pcm && sound.pcm.bytes * sound.channels;
  const table: PacketTable = { timescale, offsets: [], sizes: [], times: [], keys: [] };
  // Other sound that lists every sample, such as IMA ADPCM, is never decoded.
  const clock = sound && !sound.pcm && !sound.matroska ? 0 : readSampleTable(stbl, table, pcmBytes);
  const edits = readEdits(trak, movieScale, timescale, find(moov, 'mvex') !== undefined);
  return { id: header.track_id, header, entries, edits, sound, pcmBytes, table, clock };
}

/** The result of `read`, or the reason why the boxes that it reads are no use. */
function attempt<T>(read: () => T): T | Refusal {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return damagedIndex(error);
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function readTracks(moov: Bytes, warnings: string[]): Track[] {
  const handlerOf = (trak: Bytes): string | undefined => {
    const hdlr = find(trak, 'mdia', 'hdlr');
    return hdlr && fourcc(hdlr, 8);
  };
  const traks = findAll(moov, 'trak');
  if (traks.length === 0) throw damagedIndex();
  return traks.flatMap((trak) => {
    const handler = handlerOf(trak);
    if (handler !== undefined && handler !== 'vide' && handler !== 'soun') return [];
    const track = handler ? attempt(() => readTrack(trak, moov, handler === 'soun')) : damagedIndex();
    if (!(track instanceof Refusal)) return [track];
    if (handler === 'vide') throw track;
    warnings.push('The index of a track is damaged, so the track is left out. It may be the sound.');
    return [];
  });
}

/** Where the next fragment starts after damage, or the end of the file. */
async function nextFragment(file: Blob, from: number): Promise<number> {
  const isFragment = (bytes: Bytes): boolean => fourcc(bytes, 0) === 'moof' && fourcc(bytes, 8) === 'mfhd';
  const type = await search(file, [from + 4, file.size], 0x6d, isFragment);
  return type === undefined ? file.size : type - 4;
}

/** Drops the packets at a table's end that the file stops short of. Returns whether there were any. */
function trim({ offsets, sizes, times, keys }: PacketTable, fileSize: number): boolean {
  const kept = offsets.findLastIndex((offset, index) => offset + sizes[index] <= fileSize) + 1;
  const cut = kept < offsets.length;
  offsets.length = sizes.length = times.length = keys.length = kept;
  return cut;
}

/** Reads where every packet lies, and none of the packets. */
export async function readIndex(file: Blob): Promise<FileIndex> {
  const read = bufferedReader(file, 2 ** 14);
  const warnings: string[] = [];
  let container: FileIndex['container'] = 'mov';
  let tracks: Track[] | undefined;
  let readFragment: ReturnType<typeof fragmentReader> | undefined;
  let [cutShort, fragmentsLost] = [false, false];

  for (let at = 0; at < file.size && (!tracks || readFragment);) {
    const found = readHeader(await read(at, LONGEST_HEADER), file.size - at);
    if (!found || !/^[ -~]{4}$/.test(found.type)) {
      if (!readFragment) break;
      fragmentsLost = true;
      at = await nextFragment(file, at + 1);
      continue;
    }
    const { type, header, size } = found;
    const body = (): Promise<Bytes> => read(at + header, Math.min(size - header, LARGEST_INDEX));
    cutShort ||= at + size > file.size;
    if (type === 'ftyp' && fourcc(await read(at + header, 4), 0) !== 'qt  ') container = 'mp4';
    if (type === 'moov' && !tracks) {
      const moov = await body();
      const [listed, mvex] = [readTracks(moov, warnings), find(moov, 'mvex')];
      const reader = mvex && attempt(() => fragmentReader(mvex, listed));
      if (reader instanceof Refusal) throw reader;
      [tracks, readFragment] = [listed, reader];
    }
    if (type === 'moof') {
      const moof = await body();
      if (attempt(() => readFragment?.(moof, at)) instanceof Refusal) fragmentsLost = true;
    }
    at += size;
  }
  if (!tracks) {
    throw new Refusal(
      'it has no index (the moov box), so it was never finished or is cut short. A repair tool such as untrunc may rebuild it.',
    );
  }

  if (tracks.map(({ table }) => trim(table, file.size)).includes(true) || cutShort) {
    warnings.push(CUT_SHORT);
  } else if (fragmentsLost) warnings.push('Parts of the index are damaged; what they listed is missing.');

  // A chapter or cover track is video too, but short.
  const videos = tracks.filter(({ sound }) => !sound).sort((a, b) => b.table.times.length - a.table.times.length);
  if (videos.length === 0) throw warnings.length > 0 ? damagedIndex() : new Refusal('it has no video track.');
  if (videos[0].table.times.length === 0) throw new Refusal('it ends before its first picture.');
  const sounds = tracks
    .flatMap(({ sound, ...track }) => (sound ? [{ ...track, sound }] : []))
    .sort((a, b) => (b.header.flags & ENABLED) - (a.header.flags & ENABLED));
  return { container, video: videos[0], sounds, warnings };
}
