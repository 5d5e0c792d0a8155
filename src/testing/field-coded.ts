// x264 cannot code fields as pictures (PAFF), so this writes such a stream by hand, with uncompressed macroblocks.
import { unitOf } from '../media/h264/nal-unit.ts';

const SIZE = { across: 4, down: 2 };
const PCM_MACROBLOCK = 25;

const bits = (value: number, count: number): string => value.toString(2).padStart(count, '0');
const golomb = (value: number): string => bits(value + 1, 2 * (value + 1).toString(2).length - 1);
const aligned = (text: string): string => text.padEnd(8 * Math.ceil(text.length / 8), '0');

function unit(header: number, text: string): number[] {
  const payload = aligned(`${text}1`).match(/.{8}/g) ?? [];
  return [
    0,
    0,
    0,
    1,
    ...unitOf(
      header,
      payload.map((byte) => parseInt(byte, 2)),
    ),
  ];
}

/** The brightness of each field, counted as they are shown. */
export const fieldLevel = (field: number): number => 20 + 2 * field;

/** 64x64 H.264 in its byte stream form, at 25 frames a second, bottom field first, with a key in every 8 frames. */
export function fieldCodedH264(frames: number): Uint8Array<ArrayBuffer> {
  const clock = `1 0000 1${bits(1, 32)}${bits(50, 32)}1 0000`.replaceAll(' ', '');
  const size = golomb(SIZE.across - 1) + golomb(SIZE.down - 1);
  const sps = `${bits(77, 8)}${bits(30, 16)}${golomb(0)}${golomb(0)}${golomb(0)}${golomb(2)}${golomb(2)}0${size}0010${clock}`;
  const pps = '1100111000111000';
  const fields = Array.from({ length: 2 * frames }, (_, field) => {
    const isKey = field % 16 === 0;
    const picture = `${bits((field >> 1) % 8, 4)}1${1 - (field % 2)}${isKey ? golomb((field / 16) % 2) : ''}${bits(field % 16, 6)}`;
    let slice = `${golomb(0)}${golomb(7)}${golomb(0)}${picture}${isKey ? '00' : '0'}${golomb(0)}`;
    for (let block = 0; block < SIZE.across * SIZE.down; block++) {
      slice =
        aligned(slice + golomb(PCM_MACROBLOCK)) + bits(fieldLevel(field), 8).repeat(256) + bits(128, 8).repeat(128);
    }
    return [...(isKey ? [...unit(0x67, sps), ...unit(0x68, pps)] : []), ...unit(isKey ? 0x65 : 0x61, slice)];
  });
  return Uint8Array.from(fields.flat());
}
