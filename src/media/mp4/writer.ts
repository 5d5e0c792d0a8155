import {
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  type StreamTargetChunk,
} from 'mediabunny';
import { type Format, isInterlaced } from '../../graph/format.ts';
import { valueOf } from '../../graph/ratio.ts';
import { AAC_FRAME } from '../capture.ts';
import { encodeH264 } from '../h264/encoder.ts';
import type { Movie, Writer } from '../movie.ts';
import { type Soundtrack, soundtrackOf } from './soundtrack.ts';

const WRITE_BYTES = 2 ** 22;
/** Room in the index for the packets that prime and flush the sound's encoder. */
const SPARE_PACKETS = 16;

function colourSpaceOf({ primaries, transfer, matrix }: Format, fullRange: boolean): VideoColorSpaceInit {
  const standard = primaries === 'bt470bg' ? primaries : 'smpte170m';
  const names = {
    primaries,
    transfer: { bt709: matrix === 'bt601' ? 'smpte170m' : 'bt709', srgb: 'iec61966-2-1', linear: 'linear' }[transfer],
    matrix: { bt601: standard, bt709: 'bt709', bt2020: 'bt2020-ncl' }[matrix],
  };
  // TypeScript's DOM types lack the names that WebCodecs has for BT.2020 and linear light.
  return { ...names, fullRange } as VideoColorSpaceInit;
}

/** Adds pictures and sound in step, so that the muxer holds little of either. */
async function interleave(movie: Movie, video: EncodedVideoPacketSource, sound?: Soundtrack): Promise<void> {
  const { format, coding } = movie;
  const rate = valueOf(format.rate);
  const tags = {
    displayAspectWidth: format.width * format.pixelAspect[0],
    displayAspectHeight: format.height * format.pixelAspect[1],
    colorSpace: colourSpaceOf(format, coding.range === 'full'),
  };
  let soundTime = 0;
  const addSoundUntil = async (time: number): Promise<void> => {
    while (sound && soundTime < time) soundTime = (await sound.steps.next()).value ?? Infinity;
  };
  for await (const { n, chunk, config } of encodeH264(movie.pictures(0, movie.length), format, coding)) {
    const packet = EncodedPacket.fromEncodedChunk(chunk).clone({ timestamp: n / rate, duration: 1 / rate });
    await video.add(packet, config && { decoderConfig: { ...config, ...tags } });
    await addSoundUntil((n + 1) / rate);
  }
  await addSoundUntil(Infinity);
}

/** Writes H.264 and AAC. The index goes in room that is kept for it at the start, so nothing else is held back. */
export const writeMp4: Writer = async (movie, sink) => {
  const notes: string[] = [];
  if (isInterlaced(movie.format)) {
    notes.push(
      'The pictures are still interlaced, and players will show them combed. A deinterlacing step prevents that.',
    );
  }
  const stream = new WritableStream<StreamTargetChunk>({ write: ({ data, position }) => sink.write(data, position) });
  const output = new Output({
    format: new Mp4OutputFormat({ fastStart: 'reserve' }),
    target: new StreamTarget(stream, { chunked: true, chunkSize: WRITE_BYTES }),
  });

  const frameRate = valueOf(movie.format.rate);
  const video = new EncodedVideoPacketSource('avc');
  output.addVideoTrack(video, { frameRate, maximumPacketCount: movie.length });
  const sound = await soundtrackOf(movie, notes);
  if (sound) {
    const seconds = movie.timeline.reduce((sum, { duration }) => sum + duration, 0);
    const maximumPacketCount = Math.ceil((seconds * sound.sampleRate) / AAC_FRAME) + SPARE_PACKETS;
    output.addAudioTrack(sound.source, { maximumPacketCount });
  }

  try {
    await output.start();
    await interleave(movie, video, sound);
    await output.finalize();
  } catch (error) {
    // Cancelling fails too when the sink has, and the first error is the one to tell.
    await output.cancel().catch(() => undefined);
    throw error;
  }
  return notes;
};
