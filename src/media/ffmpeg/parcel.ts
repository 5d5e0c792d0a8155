// Packets from any container reach FFmpeg in a small Matroska file, with timestamps that tell them apart afterwards.
import type { Size } from '../../graph/format.ts';
import { type Bytes, concat, viewOf } from '../bytes.ts';
import type { SoundTrack } from '../capture.ts';
import { element } from '../matroska/ebml.ts';
import { ID, KEY_FLAG, type MatroskaCodec, TRACK_TYPE } from '../matroska/ids.ts';

export interface Item {
  /** In milliseconds. */
  readonly time: number;
  readonly key: boolean;
  readonly data: Uint8Array;
}

/** The flags that read a parcel named `in`, keep its timestamps, and go on whatever fails to decode. */
export const PARCEL_INPUT = '-v level+info -max_error_rate 1 -copyts -f matroska -i in'.split(' ');

/** Without it FFmpeg takes the pixels for square, whatever the stream says. */
const UNKNOWN_UNIT = 4;

function parcel({ id, setup }: MatroskaCodec, description: Uint8Array[], items: readonly Item[]): Bytes {
  const codec = [...element(ID.CodecID, id), ...(setup ? element(ID.CodecPrivate, setup) : [])];
  const clusters = items.flatMap(({ time, key, data }) => {
    const block = element(ID.SimpleBlock, Uint8Array.of(0x81, 0, 0, key ? KEY_FLAG : 0), data);
    return element(ID.Cluster, element(ID.Timestamp, time), block);
  });
  const info = element(ID.Info, element(ID.TimestampScale, 1e6));
  const tracks = element(ID.Tracks, element(ID.TrackEntry, element(ID.TrackNumber, 1), codec, description));
  return concat([...element(ID.EBML, element(ID.DocType, 'matroska')), ...element(ID.Segment, info, tracks, clusters)]);
}

export function videoParcel(codec: MatroskaCodec, size: Size | undefined, items: readonly Item[]): Bytes {
  const video = size ? [element(ID.PixelWidth, size.width), element(ID.PixelHeight, size.height)] : [];
  video.push(element(ID.DisplayUnit, UNKNOWN_UNIT));
  return parcel(codec, [...element(ID.TrackType, TRACK_TYPE.video), ...element(ID.Video, ...video)], items);
}

export function soundParcel(
  codec: MatroskaCodec,
  { sampleRate, channels }: Pick<SoundTrack, 'sampleRate' | 'channels'>,
  items: readonly Item[],
): Bytes {
  const rate = new Uint8Array(4);
  viewOf(rate).setFloat32(0, sampleRate);
  const audio = element(ID.Audio, element(ID.SamplingFrequency, rate), element(ID.Channels, channels));
  return parcel(codec, [...element(ID.TrackType, TRACK_TYPE.sound), ...audio], items);
}
