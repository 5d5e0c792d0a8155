import type { Format } from '../graph/format.ts';
import type { Coding, Picture } from '../graph/picture.ts';
import type { Timeline } from '../graph/timeline.ts';
import type { Capture } from './capture.ts';
import type { Chapter } from './chapters.ts';
import type { Bytes } from './packets.ts';

export const VIDEO_CODECS = ['h264', 'av1', 'vp9'] as const;
export type VideoCodec = (typeof VIDEO_CODECS)[number];

/** How the pictures are compressed, where the container is a lossy one. */
export interface Compression {
  readonly codec: VideoCodec;
  /** Bits per second. */
  readonly bitrate: number;
}

export type Side = 'left' | 'right';

/** What the user asks of the sound. */
export interface SoundChoice {
  /** An index into the capture's tracks. By default, the first that can be decoded. */
  readonly track?: number | 'none';
  /** Seconds by which the sound is delayed. */
  readonly offset?: number;
  /** The channel that plays on both sides. */
  readonly channel?: Side | 'both';
}

/** What a writer is given: finished pictures, and where their sound comes from. */
export interface Movie {
  readonly format: Format;
  readonly coding: Coding;
  readonly length: number;
  /** Frames `from` up to `to`, in order. It throws when the export is cancelled. */
  pictures(from: number, to: number): AsyncIterable<Picture>;
  readonly compression: Compression;
  readonly capture: Capture;
  /** The stretches of the capture whose sound plays under the pictures. */
  readonly timeline: Timeline;
  readonly sound: SoundChoice;
  readonly chapters?: readonly Chapter[];
}

/** A file being written. Whoever made it closes or discards it. */
export interface Sink {
  /** Calls do not overlap. The sink may keep `bytes`, so the caller must not change them afterwards. */
  write(bytes: Bytes, position: number): Promise<void>;
}

/** What a decoder must be told before the first packet. Packets share a track only if theirs are equal. */
export interface Setup {
  /** A codec string, as in WebCodecs. */
  readonly codec: string;
  /** Such as H.264's avcC record. It is empty for a codec that has none. */
  readonly description: Uint8Array;
}

/** An encoded frame. */
export interface Packet {
  readonly n: number;
  readonly key: boolean;
  readonly data: Bytes;
  readonly setup: Setup;
}

export interface Written {
  /** The file's size. A sink that held more than this from an earlier attempt must be cut to it. */
  readonly bytes: number;
  /** A sentence for each thing that the file lacks, or that the user should know. */
  readonly notes: readonly string[];
}

/** Writing has two halves, so that any stretch of the pictures can be encoded at any time, and anywhere. */
export interface Writer {
  /** Frames from one key frame to the next. */
  keyInterval(movie: Movie): number;
  /** About how many bytes a packet has. */
  packetBytes(movie: Movie): number;
  /**
   * Frames `from` up to `to` in decoding order. `from` is a multiple of the key interval. A container in which every
   * frame's place is known writes it to `sink` instead, and gives an empty packet.
   */
  encode(movie: Movie, from: number, to: number, sink: Sink): AsyncIterable<Packet>;
  /** Makes the file from every frame's packet. All of the sound is encoded here, in one piece, so it has no seams. */
  join(movie: Movie, packets: AsyncIterable<Packet>, sink: Sink): Promise<Written>;
  /** Gives a function that makes packets of these different setups fit for one track, if the container allows it. */
  reconcile?(setups: readonly Setup[], movie: Movie): (packet: Packet) => Packet;
}
