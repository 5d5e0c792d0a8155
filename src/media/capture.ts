import type { Footage } from '../graph/footage.ts';

export interface SoundTrack {
  /** As FFmpeg names it. */
  readonly codec: string;
  readonly sampleRate: number;
  readonly channels: number;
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
