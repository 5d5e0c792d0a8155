import type { Area, Plane } from './plane.ts';

/** An area's slopes, row after row, in levels per sample. */
export interface Gradient {
  readonly across: Float32Array;
  readonly down: Float32Array;
}

/** A Gaussian's taps, and those of its derivative. */
export interface Kernel {
  readonly radius: number;
  readonly blur: Float32Array;
  readonly slope: Float32Array;
}

/** `gain` scales the slope, to give it in another plane's samples or to make it count for less. */
export function gaussianKernel(sigma: number, gain = 1): Kernel {
  const radius = Math.ceil(2 * sigma);
  const bell = Float32Array.from({ length: 2 * radius + 1 }, (_, k) => Math.exp(-((k - radius) ** 2) / 2 / sigma ** 2));
  const area = bell.reduce((total, tap) => total + tap);
  const moment = bell.reduce((total, tap, k) => total + tap * (k - radius) ** 2, 0);
  return {
    radius,
    blur: bell.map((tap) => tap / area),
    slope: bell.map((tap, k) => (gain * tap * (k - radius)) / moment),
  };
}

/** Filters `width` by `height` samples out of a source whose rows are `pitch` apart and whose taps are `step` apart. */
function convolve(
  source: Float32Array,
  taps: Float32Array,
  step: number,
  pitch: number,
  width: number,
  height: number,
): Float32Array {
  const result = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let total = 0;
      for (let k = 0, at = y * pitch + x; k < taps.length; k++, at += step) total += taps[k] * source[at];
      result[y * width + x] = total;
    }
  }
  return result;
}

/** The slopes of the blurred plane. The area must lie at least the kernels' radii inside it. */
export function gradientOf(plane: Plane, { x, y, width, height }: Area, across: Kernel, down: Kernel): Gradient {
  const [pitch, rows] = [width + 2 * across.radius, height + 2 * down.radius];
  const levels = plane.read({ x: x - across.radius, y: y - down.radius, width: pitch, height: rows });
  const filtered = (vertical: Float32Array, horizontal: Float32Array): Float32Array =>
    convolve(convolve(levels, vertical, pitch, pitch, pitch, height), horizontal, 1, pitch, width, height);
  return { across: filtered(down.blur, across.slope), down: filtered(down.slope, across.blur) };
}
