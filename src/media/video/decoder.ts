import type { Format } from '../../graph/format.ts';
import type { Coding, Picture } from '../../graph/picture.ts';
import type { VideoCoding } from './codecs.ts';
import type { CodedVideo } from './coded-video.ts';
import { CursorPool } from './cursor-pool.ts';
import { copyFrame, type FrameShape, frameShape } from './frame-copy.ts';
import type { Tags } from './tags.ts';

/** What decoding a picture tells of its track. */
export interface Sighting {
  readonly shape: FrameShape;
  readonly stated?: Tags;
  readonly implied?: Tags;
}

/** A track's pictures by rank, in any order. */
export interface Pictures extends Disposable {
  /** None if it is damaged. */
  picture(rank: number): Promise<Picture | undefined>;
}

/** One way to decode a codec. */
export interface Decoder {
  /** Decodes a key picture. None if it is damaged. */
  sight(video: CodedVideo, rank: number): Promise<Sighting | undefined>;
  /** `concealed` is told of pictures that came out although their packets are damaged. */
  open(video: CodedVideo, format: Format, coding: Coding, concealed: (rank: number) => void): Pictures;
}

/** The browser's decoder, if it has one. Software comes first: hardware may deinterlace, or refuse fields. */
export async function browserDecoder({ config: codec, size }: VideoCoding): Promise<Decoder | undefined> {
  if (!codec || !('VideoDecoder' in globalThis)) return undefined;
  for (const hardwareAcceleration of ['prefer-software', 'no-preference'] as const) {
    const config = { ...codec, codedWidth: size?.width, codedHeight: size?.height, hardwareAcceleration };
    const { supported } = await VideoDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
    if (!supported) continue;
    return {
      async sight(video, rank) {
        using pool = new CursorPool(video, config, (frame) => Promise.resolve({ shape: frameShape(frame) }));
        return await pool.picture(rank);
      },
      open: (video, format, coding) => new CursorPool(video, config, (frame) => copyFrame(frame, format, coding)),
    };
  }
  return undefined;
}
