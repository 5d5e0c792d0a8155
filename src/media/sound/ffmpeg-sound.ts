import type { Bytes } from '../bytes.ts';
import { Ffmpeg } from '../ffmpeg/ffmpeg.ts';
import { PARCEL_INPUT, soundParcel } from '../ffmpeg/parcel.ts';
import type { MatroskaCodec } from '../matroska/ids.ts';
import type { SoundShape } from './codecs.ts';
import { PRE_ROLL, type Samples } from './packet-decoder.ts';
import { decodePcm, type Pcm } from './pcm.ts';

/** All tracks share it. It is not the pictures', so that sound never waits for them. */
const ffmpeg = new Ffmpeg();

/** The seconds between packets in a parcel: more than any of them lasts. */
const SPACING = 10;
const FLOATS: Pcm = { kind: 'float', bytes: 4, littleEndian: true };
const FRAME_LINE = / pts:(\d+) .* channels:(\d+) .* rate:(\d+) nb_samples:(\d+)/;

/** Decodes packets that follow `before`, and gives the samples of each, or none for a damaged one. */
export async function decodeWithFfmpeg(
  codec: MatroskaCodec,
  shape: SoundShape,
  before: readonly Bytes[],
  packets: readonly Bytes[],
): Promise<(Samples | undefined)[]> {
  const lead = before.slice(-PRE_ROLL);
  const items = [...lead, ...packets].map((data, at) => ({ time: 1000 * SPACING * at, key: true, data }));
  const parcel = soundParcel(
    codec,
    shape,
    items.filter(({ data }) => data.length > 0),
  );
  const { log, files } = await ffmpeg.run([...PARCEL_INPUT, '-af', 'ashowinfo', '-f', 'f32le', 'out'], { in: parcel });
  const frames = log.flatMap((line) => {
    const [pts, channels, sampleRate, length] = FRAME_LINE.exec(line)?.slice(1).map(Number) ?? [];
    return length
      ? [{ packet: Math.floor(pts / sampleRate / SPACING + 0.1) - lead.length, channels, sampleRate, length }]
      : [];
  });
  if (frames.length === 0) return packets.map(() => undefined);

  // ffmpeg converts all that it writes to the first frame's format, so each format gets a run of its own.
  const [{ channels, sampleRate }] = frames;
  const change = frames.find((frame) => frame.channels !== channels || frame.sampleRate !== sampleRate);
  if (change && (lead.length > 0 || packets.length > 1)) {
    const cut = Math.max(change.packet, lead.length > 0 ? 0 : 1);
    const early =
      cut > 0 && cut < packets.length ? await decodeWithFfmpeg(codec, shape, lead, packets.slice(0, cut)) : [];
    if (cut < packets.length) return [...early, ...(await decodeWithFfmpeg(codec, shape, [], packets.slice(cut)))];
  }

  const spans = new Map<number, [start: number, end: number]>();
  let at = 0;
  for (const { packet, length } of frames)
    spans.set(packet, [spans.get(packet)?.[0] ?? at, (at += 4 * channels * length)]);
  return packets.map((_, packet) => {
    const span = spans.get(packet);
    const data = span && files.out?.subarray(...span);
    return data?.length ? { sampleRate, planes: decodePcm(data, FLOATS, channels) } : undefined;
  });
}
