// A frame as transformers' image processors prepare it: scaled to a square by Pillow's bicubic filter, and normalised.
import { LUMA_WEIGHTS, type Matrix } from '../../../graph/format.ts';
import { BLACK, type Frame, type Plane, WHITE } from '../../plane.ts';
import type { Family } from './family.ts';

function catmullRom(distance: number): number {
  const x = Math.abs(distance);
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
}

interface Taps {
  readonly first: number;
  readonly weights: Float32Array;
}

/** For the middle `side` samples of `from` scaled to `to`. As in Pillow, taps beyond an edge are dropped. */
function tapsOf(from: number, to: number, side: number): Taps[] {
  const stretch = Math.max(1, from / to);
  return Array.from({ length: side }, (_, index) => {
    const centre = ((((to - side) >> 1) + index + 0.5) * from) / to;
    const first = Math.max(0, Math.floor(centre - 2 * stretch + 0.5));
    const length = Math.min(from, Math.floor(centre + 2 * stretch + 0.5)) - first;
    const weights = Float32Array.from({ length }, (_, k) => catmullRom((first + k + 0.5 - centre) / stretch));
    const total = weights.reduce((a, b) => a + b);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

/** Resamples each row, and writes it as a column, so that doing it twice gives the picture upright. */
function pass(samples: Float32Array, width: number, taps: readonly Taps[]): Float32Array {
  const rows = samples.length / width;
  const result = new Float32Array(taps.length * rows);
  taps.forEach(({ first, weights }, x) => {
    for (let y = 0; y < rows; y++) {
      let sum = 0;
      for (let k = 0; k < weights.length; k++) sum += weights[k] * samples[y * width + first + k];
      result[x * rows + y] = sum;
    }
  });
  return result;
}

/** Red, green and blue planes of `side` by `side`. */
export function clipPixels(frame: Frame, matrix: Matrix, side: number, { fit, mean, deviation }: Family): Float32Array {
  const [{ width, height }] = frame;
  const [across, down] = [width, height].map((length) =>
    fit === 'squeeze' ? side : Math.floor((side * length) / Math.min(width, height)),
  );
  const square = (plane: Plane): Float32Array => {
    const levels = plane.read({ x: 0, y: 0, width: plane.width, height: plane.height });
    const turned = pass(levels, plane.width, tapsOf(plane.width, across, side));
    return pass(turned, plane.height, tapsOf(plane.height, down, side));
  };
  const area = side * side;
  const gray = new Float32Array(area).fill(128);
  const [luma, cb = gray, cr = gray] = frame.map(square);
  const [kr, kb] = LUMA_WEIGHTS[matrix];
  const pixels = new Float32Array(3 * area);
  const put = (primary: number, at: number, level: number): void => {
    pixels[primary * area + at] = (Math.max(0, Math.min(level, 1)) - mean[primary]) / deviation[primary];
  };
  for (let at = 0; at < area; at++) {
    const y = (luma[at] - BLACK) / (WHITE - BLACK);
    const red = y + (2 * (1 - kr) * (cr[at] - 128)) / 224;
    const blue = y + (2 * (1 - kb) * (cb[at] - 128)) / 224;
    put(0, at, red);
    put(1, at, (y - kr * red - kb * blue) / (1 - kr - kb));
    put(2, at, blue);
  }
  return pixels;
}
