import type { Footage } from '../graph/footage.ts';

/** Decoded sound: a plane of samples, from -1 to 1, for each channel. */
export interface SoundBlock {
  /** When the first sample plays, in seconds. */
  readonly time: number;
  readonly sampleRate: number;
  readonly planes: readonly Float32Array[];
}

/** Samples per channel in a packet of AAC-LC. */
export const AAC_FRAME = 1024;

export interface AacStream {
  readonly config: AudioDecoderConfig;
  /** How many samples at the start only prime the decoder, and are not played. */
  readonly priming: number;
  readonly packets: AsyncIterable<Uint8Array>;
}

export interface SoundTrack {
  /** As FFmpeg names it. */
  readonly codec: string;
  readonly sampleRate: number;
  readonly channels: number;
  /**
   * The sound from `from` up to `to` seconds, in order. Blocks may reach past either end, and there are none where the
   * file has a gap. Absent if the codec cannot be decoded here.
   */
  readonly blocks?: (from: number, to: number) => AsyncIterable<SoundBlock>;
  /** The same stretch as stored, if it is AAC that keeps its time when played packet after packet. */
  readonly aac?: (from: number, to: number) => AacStream | undefined;
}

/** An open file, whatever its container. Time 0 is the start of frame 0. */
export interface Capture extends Footage, Disposable {
  readonly name: string;
  readonly container: string;
  /** The pictures' codec, as FFmpeg names it. */
  readonly codec: string;
  readonly soundTracks: readonly SoundTrack[];
  /** What is wrong with the file, a sentence each. Reading may add to it. */
  readonly warnings: readonly string[];
}
