import type { SoundBlock } from '../capture.ts';
import type { Bytes } from '../packets.ts';

export interface Samples extends Omit<SoundBlock, 'time'> {
  /** How long before their packet's time they start, in seconds, if they began in an earlier packet. */
  readonly early?: number;
}

/** Gives the samples of each of the packets, which follow `before`, or none for a damaged one. */
export type Decode = (before: readonly Bytes[], packets: readonly Bytes[]) => Promise<(Samples | undefined)[]>;

/** Packets that bring a fresh decoder into step. Opus needs the most, 80 ms. */
export const PRE_ROLL = 4;

function samplesOf(data: AudioData): Samples {
  const planes = Array.from({ length: data.numberOfChannels }, (_, planeIndex) => {
    const plane = new Float32Array(data.numberOfFrames);
    data.copyTo(plane, { planeIndex, format: 'f32-planar' });
    return plane;
  });
  const { sampleRate } = data;
  data.close();
  return { sampleRate, planes };
}

/** All that a fresh decoder makes of the packets, or nothing if it fails. */
async function decodeAll(config: AudioDecoderConfig, packets: readonly Bytes[]): Promise<Samples[]> {
  const outputs: Samples[] = [];
  const decoder = new AudioDecoder({ output: (data) => outputs.push(samplesOf(data)), error: () => undefined });
  try {
    decoder.configure(config);
    packets.forEach((data, at) => decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp: at * 20_000, data })));
    await decoder.flush();
    return outputs;
  } catch {
    return [];
  } finally {
    if (decoder.state !== 'closed') decoder.close();
  }
}

/**
 * Decodes packets that follow `before`, and gives the samples of each, or none for a damaged one. Outputs are matched
 * to packets by their order, since Chromium smooths the gaps out of their timestamps.
 */
export async function decodePackets(
  config: AudioDecoderConfig,
  before: readonly Bytes[],
  packets: readonly Bytes[],
): Promise<(Samples | undefined)[]> {
  const lead = before.slice(-PRE_ROLL);
  const outputs = packets.every(({ length }) => length > 0) ? await decodeAll(config, [...lead, ...packets]) : [];
  if (outputs.length === lead.length + packets.length) return outputs.slice(lead.length);
  if (packets.length === 1) {
    if (outputs.length > 0) return outputs.slice(-1);
    return lead.length > 0 ? decodePackets(config, [], packets) : [undefined];
  }
  const early = packets.slice(0, packets.length >> 1);
  const decoded = await decodePackets(config, lead, early);
  const sound = decoded.includes(undefined) ? early.slice(decoded.lastIndexOf(undefined) + 1) : [...lead, ...early];
  return [...decoded, ...(await decodePackets(config, sound, packets.slice(early.length)))];
}
