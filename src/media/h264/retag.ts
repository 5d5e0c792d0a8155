import type { Format } from '../../graph/format.ts';
import type { Coding } from '../../graph/picture.ts';
import type { Ratio } from '../../graph/ratio.ts';
import { colourCodes } from '../video/tags.ts';
import { payloadOf, unitOf } from './nal-unit.ts';
import { EXPLICIT_ASPECT, parseSps } from './sps.ts';
import { storedSps } from './stream.ts';

const UNSPECIFIED_STANDARD = 5;
/** The VUI's flags after colour: siting, clock, two of HRD, `pic_struct` and restrictions. */
const EMPTY_VUI_TAIL = '000000';

const binary = (value: number, bits: number): string => value.toString(2).padStart(bits, '0');

/** The aspect in terms of 16 bits. */
function shortened(aspect: Ratio): number[] {
  const scale = Math.min(1, 0xffff / Math.max(...aspect));
  return aspect.map((term) => Math.max(1, Math.round(term * scale)));
}

/**
 * Writes the pixel aspect and colour into an avcC record's parameter set. Browsers' encoders leave them out or state
 * their own, and players believe the stream over the container.
 */
export function retag(avcC: Uint8Array, format: Format, { range }: Coding): Uint8Array {
  const unit = storedSps(avcC);
  if (!unit) return avcC;
  const { vuiStart, colourEnd } = parseSps(unit);
  const old = Array.from(payloadOf(unit), (byte) => binary(byte, 8)).join('');
  const bits = [
    old.slice(0, vuiStart),
    `11${binary(EXPLICIT_ASPECT, 8)}`,
    ...shortened(format.pixelAspect).map((term) => binary(term, 16)),
    `01${binary(UNSPECIFIED_STANDARD, 3)}${range === 'full' ? 1 : 0}1`,
    ...colourCodes(format).map((code) => binary(code, 8)),
    colourEnd === undefined ? EMPTY_VUI_TAIL : old.slice(colourEnd, old.lastIndexOf('1')),
    '1',
  ].join('');
  const payload = Array.from(bits.matchAll(/.{1,8}/g), ([byte]) => parseInt(byte.padEnd(8, '0'), 2));
  const sps = unitOf(unit[0], payload);
  return Uint8Array.of(...avcC.subarray(0, 6), sps.length >> 8, sps.length, ...sps, ...avcC.subarray(8 + unit.length));
}
