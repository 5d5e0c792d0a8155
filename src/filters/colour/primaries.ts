import type { Primaries } from '../../graph/format.ts';
import { dot, inverse, type Mix, product } from './mix.ts';

/** The CIE 1931 chromaticities of red, green and blue, from ITU-T H.273. */
const CHROMATICITIES: Record<Primaries, Record<'x' | 'y', readonly number[]>> = {
  bt470bg: { x: [0.64, 0.29, 0.15], y: [0.33, 0.6, 0.06] },
  smpte170m: { x: [0.63, 0.31, 0.155], y: [0.34, 0.595, 0.07] },
  bt709: { x: [0.64, 0.3, 0.15], y: [0.33, 0.6, 0.06] },
  bt2020: { x: [0.708, 0.17, 0.131], y: [0.292, 0.797, 0.046] },
};

/** The white of all four, as x, y and z. */
const D65 = [0.3127, 0.329, 0.3583];

function xyzFromRgb(primaries: Primaries): Mix {
  const { x, y } = CHROMATICITIES[primaries];
  const colours = [x, y, x.map((_, primary) => 1 - x[primary] - y[primary])];
  const amountsInWhite = inverse(colours).map((row) => dot(row, D65) / D65[1]);
  return colours.map((row) => row.map((value, primary) => value * amountsInWhite[primary]));
}

/** Takes linear R, G and B of one set of primaries to the same light in another. */
export const primariesMix = (from: Primaries, to: Primaries): Mix => product(inverse(xyzFromRgb(to)), xyzFromRgb(from));
