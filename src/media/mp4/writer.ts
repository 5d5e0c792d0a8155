import {
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  type StreamTargetChunk,
} from 'mediabunny';
import { isInterlaced } from '../../graph/format.ts';
import { valueOf } from '../../graph/ratio.ts';
import { AAC_FRAME } from '../capture.ts';
import { withParameterSetsInBand } from '../h264/in-band.ts';
import type { Movie, Packet, Sink, Writer, Written } from '../movie.ts';
import { chooseSound } from '../sound/chosen-sound.ts';
import { colourSpaceOf, encodeVideo, keyInterval } from '../video/encoder.ts';
import { chapterList } from './chapter-list.ts';
import { aacTrack, type Soundtrack } from './soundtrack.ts';

const WRITE_BYTES = 2 ** 20;
/** Room in the index for the packets that prime and flush the sound's encoder. */
const SPARE_PACKETS = 16;
const COMBED =
  'The pictures are still interlaced, and players will show them combed. A deinterlacing step prevents that.';

function decoderConfigOf(movie: Movie, { setup: { codec, description } }: Packet): VideoDecoderConfig {
  const { width, height, pixelAspect } = movie.format;
  return {
    codec,
    description: description.length > 0 ? description : undefined,
    codedWidth: width,
    codedHeight: height,
    displayAspectWidth: width * pixelAspect[0],
    displayAspectHeight: height * pixelAspect[1],
    colorSpace: colourSpaceOf(movie),
  };
}

/** Adds pictures and sound in step, so that the muxer holds little of either. */
async function interleave(
  movie: Movie,
  packets: AsyncIterable<Packet>,
  video: EncodedVideoPacketSource,
  sound?: Soundtrack,
): Promise<void> {
  const rate = valueOf(movie.format.rate);
  let soundTime = 0;
  const addSoundUntil = async (time: number): Promise<void> => {
    while (sound && soundTime < time) soundTime = (await sound.steps.next()).value ?? Infinity;
  };
  for await (const packet of packets) {
    const { n, key, data } = packet;
    const metadata = n === 0 ? { decoderConfig: decoderConfigOf(movie, packet) } : undefined;
    await video.add(new EncodedPacket(data, key ? 'key' : 'delta', n / rate, 1 / rate), metadata);
    await addSoundUntil((n + 1) / rate);
  }
  await addSoundUntil(Infinity);
}

/** The index goes in room that is kept for it at the start, so nothing else is held back. */
async function join(movie: Movie, packets: AsyncIterable<Packet>, sink: Sink): Promise<Written> {
  const notes = isInterlaced(movie.format) ? [COMBED] : [];
  let bytes = 0;
  const stream = new WritableStream<StreamTargetChunk>({
    write({ data, position }) {
      bytes = Math.max(bytes, position + data.length);
      return sink.write(data, position);
    },
  });
  const output = new Output({
    format: new Mp4OutputFormat({ fastStart: 'reserve', metadataFormat: 'udta' }),
    target: new StreamTarget(stream, { chunked: true, chunkSize: WRITE_BYTES }),
  });

  const { chapters = [] } = movie;
  if (chapters.length > 0) output.setMetadataTags({ raw: { chpl: chapterList(chapters, valueOf(movie.format.rate)) } });

  const { codec } = movie.compression;
  const video = new EncodedVideoPacketSource(codec === 'h264' ? 'avc' : codec);
  output.addVideoTrack(video, { frameRate: valueOf(movie.format.rate), maximumPacketCount: movie.length });
  const chosen = await chooseSound(movie, notes);
  const sound = chosen && (await aacTrack(chosen));
  if (sound) {
    const maximumPacketCount = Math.ceil((chosen.duration * sound.sampleRate) / AAC_FRAME) + SPARE_PACKETS;
    output.addAudioTrack(sound.source, { maximumPacketCount });
  }

  try {
    await output.start();
    await interleave(movie, packets, video, sound);
    await output.finalize();
  } catch (error) {
    // Cancelling fails too when the sink has, and the first error is the one to tell.
    await output.cancel().catch(() => undefined);
    throw error;
  }
  return { bytes, notes };
}

/** H.264, AV1 or VP9, with AAC. */
export const mp4Writer: Writer = {
  keyInterval,
  packetBytes: ({ compression, format }) => compression.bitrate / 8 / valueOf(format.rate),
  encode: encodeVideo,
  join,
  // A key frame of AV1 or VP9 holds all that its decoder needs.
  reconcile: (setups, { compression }) =>
    compression.codec === 'h264' ? withParameterSetsInBand(setups) : (packet) => packet,
};
