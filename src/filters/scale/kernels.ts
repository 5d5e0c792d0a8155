/** A resampling kernel: the weight of a sample at each distance. */
export interface ResamplingKernel {
  /** Plain data that tells `weight` from every other kernel's. */
  readonly identity: unknown;
  /** The distance beyond which samples are not read. At 0 only the nearest one is. */
  readonly support: number;
  /** Stretches the kernel. 1 unless given. */
  readonly blur?: number;
  /** Leaves a clip at its size, whatever size is asked for. */
  readonly keepsSize?: boolean;
  weight(distance: number): number;
}

export const POINT: ResamplingKernel = { identity: 'point', support: 0, weight: () => 1 };
export const BOX: ResamplingKernel = { identity: 'box', support: 1, weight: (x) => (1 + Math.sign(0.5 - x)) / 2 };
export const BILINEAR: ResamplingKernel = { identity: 'bilinear', support: 1, weight: (x) => Math.max(0, 1 - x) };

/** Mitchell and Netravali's family of cubics. */
export function bicubic(b: number, c: number): ResamplingKernel {
  const near = (x: number): number => (12 - 9 * b - 6 * c) * x ** 3 + (12 * b + 6 * c - 18) * x ** 2 + 6 - 2 * b;
  const far = (x: number): number => (2 - x) ** 2 * (b * (2 - x) - 6 * c * (x - 1));
  return { identity: ['bicubic', b, c], support: 2, weight: (x) => (x < 1 ? near(x) : x < 2 ? far(x) : 0) / 6 };
}

/** The cubics with b + 2c = 1, which are the ones that keep a ramp straight. */
export const keysCubic = (b: number): ResamplingKernel => bicubic(b, (1 - b) / 2);

export const CATROM = keysCubic(0);

/** A natural cubic spline through the nearest samples. Each piece is a cubic's coefficients, over `divisor`. */
function spline(divisor: number, ...pieces: (readonly number[])[]): ResamplingKernel {
  const weight = (x: number): number =>
    (pieces.at(Math.floor(x)) ?? []).reduce((sum, coefficient) => sum * (x % 1) + coefficient, 0) / divisor;
  return { identity: ['spline', pieces.length], support: pieces.length, weight };
}

export const SPLINE16 = spline(15, [15, -27, -3, 15], [-5, 12, -7, 0]);
export const SPLINE36 = spline(209, [247, -453, -3, 209], [-114, 270, -156, 0], [19, -45, 26, 0]);
export const SPLINE64 = spline(
  2911,
  [3479, -6387, -3, 2911],
  [-1704, 4032, -2328, 0],
  [426, -1008, 582, 0],
  [-71, 168, -97, 0],
);

const { cos, sin, PI } = Math;

const sinc = (x: number): number => (x === 0 ? 1 : sin(PI * x) / (PI * x));

const cosineSum =
  (...terms: number[]) =>
  (t: number): number =>
    terms.reduce((sum, term, harmonic) => sum + term * cos(PI * harmonic * t), 0);

/** Each fades a sinc out, as `t` goes from 0 at its middle to 1 at its end. */
const WINDOWS = {
  sinc: (): number => 1,
  lanczos: sinc,
  hann: cosineSum(0.5, 0.5),
  hamming: cosineSum(0.54, 0.46),
  cosine: cosineSum(0.42, 0.5, 0.08),
  blackman: cosineSum(0.42, 0.5, 0.08),
  blackman_min_lobe: cosineSum(0.355768, 0.487396, 0.144232, 0.012604),
  welch: (t: number): number => 1 - t * t,
  bohman: (t: number): number => (1 - t) * cos(PI * t) + sin(PI * t) / PI,
};

export type SincWindow = keyof typeof WINDOWS;

export function windowedSinc(window: SincWindow, taps: number): ResamplingKernel {
  const weight = (x: number): number => (x < taps ? sinc(x) * WINDOWS[window](x / taps) : 0);
  return { identity: [window, taps], support: taps, weight };
}

export function gaussian(sigma: number, taps: number): ResamplingKernel {
  return { identity: ['gaussian', sigma, taps], support: taps, weight: (x) => Math.exp(-0.5 * (x / sigma) ** 2) };
}
