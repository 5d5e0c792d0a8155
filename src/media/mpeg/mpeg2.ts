// MPEG-1 and MPEG-2 video: ITU-T H.262, 6.2.
import type { Bytes } from '../bytes.ts';
import { mpeg2Coding } from '../video/codecs.ts';
import { startCodes } from './pes.ts';
import { type CodedPicture, unwrap, type VideoSyntax } from './pictures.ts';

const [PICTURE, SEQUENCE, EXTENSION, GROUP] = [0x00, 0xb3, 0xb5, 0xb8];
/** MPEG-4 shares the code of a sequence header, and starts its pictures with this one. */
const MPEG4_PICTURE = 0xb6;
const [SEQUENCE_EXTENSION, CODING_EXTENSION] = [1, 8];
const INTRA = 1;
const FRAME_STRUCTURE = 3;
const ORDER_MODULUS = 1024;
const RATES = [undefined, 24000 / 1001, 24, 25, 30000 / 1001, 30, 50, 60000 / 1001, 60];

function split(bytes: Bytes, progressive: boolean): CodedPicture[] {
  const pictures: CodedPicture[] = [];
  /** Where each picture ends. */
  const ends: number[] = [];
  let headers: number | undefined;
  let [closed, awaitsField] = [false, false];
  for (const at of startCodes(bytes)) {
    const [code, last] = [bytes[at + 3], pictures.at(-1)];
    if (code === SEQUENCE || code === GROUP) headers ??= at;
    if (code === GROUP) closed = (bytes[at + 7] & 0x40) > 0;
    if (code === PICTURE) {
      const reference = (bytes[at + 4] << 2) | (bytes[at + 5] >> 6);
      const order = unwrap(reference, last?.order ?? 0, ORDER_MODULUS);
      if (last && awaitsField && headers === undefined && order === last.order) last.second = at;
      else {
        const [start, index, key] = [headers ?? at, pictures.length, ((bytes[at + 5] >> 3) & 7) === INTRA];
        if (last) ends.push(start);
        pictures.push({
          start,
          body: at,
          key,
          closed,
          order,
          fields: 2,
          load: () => bytes.subarray(start, ends.at(index)),
        });
      }
      [headers, closed, awaitsField] = [undefined, false, false];
    }
    if (code === EXTENSION && bytes[at + 4] >> 4 === CODING_EXTENSION && last && last.second === undefined) {
      awaitsField = (bytes[at + 6] & 3) !== FRAME_STRUCTURE;
      // In a progressive sequence, the flags that repeat a field repeat the frame once or twice.
      if (bytes[at + 7] & 2) last.fields = progressive ? 4 + 2 * (bytes[at + 7] >> 7) : 3;
    }
  }
  return pictures;
}

/** None unless the bytes hold a sequence header and a picture after it. */
export function mpeg2Syntax(bytes: Bytes): VideoSyntax | undefined {
  const codes = startCodes(bytes);
  const count = (code: number): number => codes.filter((at) => bytes[at + 3] === code).length;
  const start = codes.find((at) => bytes[at + 3] === SEQUENCE && RATES[bytes[at + 7] & 15]);
  const end = codes.find((at) => at > (start ?? Infinity) && [GROUP, PICTURE].includes(bytes[at + 3]));
  if (start === undefined || end === undefined || count(MPEG4_PICTURE) >= count(PICTURE)) return undefined;
  const extension = codes.find(
    (at) => at > start && at < end && bytes[at + 3] === EXTENSION && bytes[at + 4] >> 4 === SEQUENCE_EXTENSION,
  );
  const coding = mpeg2Coding(bytes.subarray(start, end));
  const rate = RATES[bytes[start + 7] & 15] ?? NaN;
  if (extension === undefined) {
    const matroska = { ...coding.matroska, id: 'V_MPEG1' };
    const implied = { siting: 'center', fieldOrder: 'progressive' } as const;
    return {
      coding: { ...coding, codec: 'mpeg1video', matroska, implied },
      period: 1 / rate,
      split: (all) => split(all, true),
    };
  }
  const scale = (((bytes[extension + 9] >> 5) & 3) + 1) / ((bytes[extension + 9] & 31) + 1);
  const progressive = (bytes[extension + 5] & 8) > 0;
  return { coding, period: 1 / (rate * scale), split: (all) => split(all, progressive) };
}
