// Sound descriptions: QuickTime's versions 0 to 2, and ISO/IEC 23003-5 for PCM in MP4.
import type { Bytes } from '../packets.ts';
import { aacCoding, flacCoding, framedCoding, opusCoding, pcmCoding, type SoundCoding } from '../sound/codecs.ts';
import { isReadable, type Pcm } from '../sound/pcm.ts';
import { concat, printable, viewOf } from '../bytes.ts';
import { type Box, find } from './boxes.ts';

const NAMES: Partial<Record<string, string>> = { ima4: 'adpcm_ima_qt', samr: 'amr_nb' };
/** Where the boxes start in a description, by its version. */
const FIELD_BYTES = [28, 44, 64];
const LPCM = { float: 1, bigEndian: 2, signed: 4 };
const [ES_DESCRIPTOR, DECODER_CONFIG, DECODER_SPECIFIC] = [3, 4, 5];
const MPEG_AUDIO = [0x69, 0x6b];

function pcmOf(type: string, bits: number, flags: number, child: (type: string) => Bytes | undefined): Pcm | undefined {
  const littleEndian = child('enda')?.at(1) === 1;
  const pcmC = child('pcmC');
  switch (type) {
    case 'twos':
    case 'sowt':
      return { kind: 'signed', bytes: bits / 8, littleEndian: type === 'sowt' };
    case 'raw ':
    case 'NONE':
      return { kind: bits === 8 ? 'unsigned' : 'signed', bytes: bits / 8, littleEndian };
    case 'in24':
    case 'in32':
    case 'fl32':
    case 'fl64':
      return { kind: type.startsWith('fl') ? 'float' : 'signed', bytes: Number(type.slice(2)) / 8, littleEndian };
    case 'alaw':
    case 'ulaw':
      return { kind: type === 'alaw' ? 'alaw' : 'mulaw', bytes: 1, littleEndian };
    case 'lpcm': {
      const integer = flags & LPCM.signed ? 'signed' : 'unsigned';
      return { kind: flags & LPCM.float ? 'float' : integer, bytes: bits / 8, littleEndian: !(flags & LPCM.bigEndian) };
    }
    case 'ipcm':
    case 'fpcm':
      return (
        pcmC && { kind: type === 'fpcm' ? 'float' : 'signed', bytes: pcmC[5] / 8, littleEndian: pcmC[4] % 2 === 1 }
      );
    default:
      return undefined;
  }
}

/** The body of an MPEG-4 descriptor, whose length has seven bits to a byte. */
function descriptor(bytes: Bytes | undefined, tag: number): Bytes | undefined {
  if (bytes?.[0] !== tag) return undefined;
  let [at, length] = [1, 0];
  do length = 128 * length + (bytes[at] & 127);
  while (bytes[at++] & 128);
  return bytes.subarray(at, at + length);
}

export function readEsds(esds: Bytes): { objectType?: number; specific?: Bytes } {
  const stream = descriptor(esds.subarray(4), ES_DESCRIPTOR);
  if (!stream) return {};
  // Flags announce a stream that this one depends on, a URL and a clock.
  let at = stream[2] & 0x80 ? 5 : 3;
  if (stream[2] & 0x40) at += 1 + stream[at];
  if (stream[2] & 0x20) at += 2;
  const config = descriptor(stream.subarray(at), DECODER_CONFIG);
  return { objectType: config?.[0], specific: descriptor(config?.subarray(13), DECODER_SPECIFIC) };
}

/** `listVersion` is that of the stsd box: under 1, ISO's own version 1 entries have none of QuickTime's extra fields. */
export function readSoundEntry({ type, body }: Box, listVersion: number, timescale: number): SoundCoding {
  const view = viewOf(body);
  const version = listVersion === 0 ? view.getUint16(8) : 0;
  const [channels, bits, flags] =
    version === 2
      ? [view.getUint32(40), view.getUint32(48), view.getUint32(52)]
      : [view.getUint16(16), view.getUint16(18), 0];
  // A rate above 65535 does not fit the older field.
  const stated = version === 2 ? Math.round(view.getFloat64(32)) : view.getUint16(24);
  const sampleRate = stated > 1 && stated !== timescale % 2 ** 16 ? stated : timescale;
  const boxes = body.subarray(FIELD_BYTES.at(version) ?? body.length);
  const child = (name: string): Bytes | undefined => find(boxes, name) ?? find(boxes, 'wave', name);

  const pcm = pcmOf(type, bits, flags, child);
  if (pcm && isReadable(pcm)) return pcmCoding(pcm, { sampleRate, channels });

  const shape = { sampleRate, channels };
  const [esds, dfLa, dOps] = [child('esds'), child('dfLa'), child('dOps')];
  const { objectType = 0, specific } = esds ? readEsds(esds) : {};
  if (type === '.mp2') return framedCoding('mp2', shape);
  if (type === '.mp3' || MPEG_AUDIO.includes(objectType)) return framedCoding('mp3', shape);
  if (type === 'ac-3' || type === 'ec-3') return framedCoding(type === 'ac-3' ? 'ac3' : 'eac3', shape);
  if (dOps) return opusCoding(channels, dOps.subarray(10));
  if (dfLa) return flacCoding(concat([new TextEncoder().encode('fLaC'), dfLa.subarray(4)]), shape);
  if (type === 'mp4a' && specific) return aacCoding(specific, shape);
  return { codec: NAMES[type] ?? printable(type), ...shape };
}
