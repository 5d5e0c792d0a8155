/** How one uncompressed sample is stored. */
export interface Pcm {
  readonly kind: 'signed' | 'unsigned' | 'float' | 'alaw' | 'mulaw';
  readonly bytes: number;
  readonly littleEndian: boolean;
}

export const isReadable = ({ kind, bytes }: Pcm): boolean => (kind === 'float' ? [4, 8] : [1, 2, 3, 4]).includes(bytes);

/** As FFmpeg names it. */
export function pcmName({ kind, bytes, littleEndian }: Pcm): string {
  if (kind === 'alaw' || kind === 'mulaw') return `pcm_${kind}`;
  return `pcm_${kind[0]}${8 * bytes}${bytes === 1 ? '' : littleEndian ? 'le' : 'be'}`;
}

// ITU-T G.711: a sign, three bits of exponent and four of mantissa.
function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const [exponent, mantissa] = [(code >> 4) & 7, code & 15];
  const size = exponent === 0 ? 2 * mantissa + 1 : (2 * mantissa + 33) << (exponent - 1);
  return (code & 0x80 ? size : -size) / 4096;
}

function expandMuLaw(byte: number): number {
  const code = ~byte;
  const size = ((2 * (code & 15) + 33) << ((code >> 4) & 7)) - 33;
  return (code & 0x80 ? -size : size) / 8192;
}

function sampleReader(data: Uint8Array, { kind, bytes, littleEndian }: Pcm): (at: number) => number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  if (kind === 'alaw') return (at) => expandALaw(data[at]);
  if (kind === 'mulaw') return (at) => expandMuLaw(data[at]);
  if (kind === 'float')
    return (at) => (bytes === 4 ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian));
  const bias = kind === 'unsigned' ? 1 << 31 : 0;
  return (at) => {
    let word = 0;
    for (let byte = 0; byte < bytes; byte++)
      word |= data[at + (littleEndian ? bytes - 1 - byte : byte)] << (24 - 8 * byte);
    return (word ^ bias) / 2 ** 31;
  };
}

/** Turns interleaved samples into a plane for each channel. */
export function decodePcm(data: Uint8Array, pcm: Pcm, channels: number): Float32Array[] {
  const read = sampleReader(data, pcm);
  const length = Math.floor(data.length / (pcm.bytes * channels));
  return Array.from({ length: channels }, (_, channel) => {
    const plane = new Float32Array(length);
    // Damaged floats can be anything, and one NaN stops the encoder.
    for (let at = 0; at < length; at++)
      plane[at] = Math.max(-1, Math.min(1, read((at * channels + channel) * pcm.bytes) || 0));
    return plane;
  });
}
