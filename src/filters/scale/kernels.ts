import { z } from 'zod';

/** A resampling kernel: the weight of a sample at each distance. */
export interface ResamplingKernel {
  /** Plain data that tells it from every other kernel. */
  readonly identity: unknown;
  /** The distance beyond which samples are not read. */
  readonly support: number;
  weight(distance: number): number;
}

export const BILINEAR: ResamplingKernel = { identity: 'bilinear', support: 1, weight: (x) => Math.max(0, 1 - x) };

/** Mitchell and Netravali's family of cubics. */
export function bicubic(b: number, c: number): ResamplingKernel {
  const near = (x: number): number => (12 - 9 * b - 6 * c) * x ** 3 + (12 * b + 6 * c - 18) * x ** 2 + 6 - 2 * b;
  const far = (x: number): number => (2 - x) ** 2 * (b * (2 - x) - 6 * c * (x - 1));
  return { identity: ['bicubic', b, c], support: 2, weight: (x) => (x < 1 ? near(x) : x < 2 ? far(x) : 0) / 6 };
}

export const CATROM = bicubic(0, 0.5);

export const kernelParameters = {
  kernel: z
    .enum(['bilinear', 'bicubic', 'catrom'])
    .default('catrom')
    .describe('Bilinear is soft, and the cubics are sharper.'),
  b: z.number().min(-2).max(2).optional().describe('For bicubic: more blurs. 0 unless given.'),
  c: z.number().min(-2).max(2).optional().describe('For bicubic: more sharpens, and rings. 0.5 unless given.'),
};

export function chooseKernel({
  kernel,
  b = 0,
  c = 0.5,
}: z.output<z.ZodObject<typeof kernelParameters>>): ResamplingKernel {
  return { bilinear: BILINEAR, bicubic: bicubic(b, c), catrom: CATROM }[kernel];
}
