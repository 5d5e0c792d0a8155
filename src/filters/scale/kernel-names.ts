// The names by which recipes choose a kernel, and the parameters that shape it.
import { z } from 'zod';
import { Refusal } from '../../graph/refusal.ts';
import {
  bicubic,
  BILINEAR,
  BOX,
  CATROM,
  gaussian,
  keysCubic,
  POINT,
  type ResamplingKernel,
  type SincWindow,
  SPLINE16,
  SPLINE36,
  SPLINE64,
  windowedSinc,
} from './kernels.ts';

const SHAPING = ['b', 'c', 'taps', 'sigma'] as const;

type Shape = Partial<Record<(typeof SHAPING)[number], number>>;

/** Kernels that differ by the parameters that the family `takes`. */
interface Family {
  readonly takes: readonly (keyof Shape)[];
  make(shape: Shape): ResamplingKernel;
}

const sincs = (window: SincWindow, usualTaps: number): Family => ({
  takes: ['taps'],
  make: ({ taps = usualTaps }) => windowedSinc(window, taps),
});

function automaticCubic({ b, c }: Shape): ResamplingKernel {
  if (b !== undefined && c !== undefined) throw new Refusal('bicubic_auto takes b or c, and works out the other.');
  return keysCubic(b ?? 1 - 2 * (c ?? 0.5));
}

const family = (takes: Family['takes'], make: Family['make']): Family => ({ takes, make });

const KERNELS = {
  point: POINT,
  box: BOX,
  bilinear: BILINEAR,
  bicubic: family(['b', 'c'], ({ b = 0, c = 0.5 }) => bicubic(b, c)),
  bicubic_auto: family(['b', 'c'], automaticCubic),
  bspline: keysCubic(1),
  hermite: bicubic(0, 0),
  mitchell: keysCubic(1 / 3),
  catrom: CATROM,
  ffmpeg_bicubic: bicubic(0, 0.6),
  adobe_bicubic: bicubic(0, 0.75),
  adobe_bicubic_sharper: { ...bicubic(0, 1), blur: 1.05 },
  adobe_bicubic_smoother: { ...bicubic(0, 0.625), blur: 1.15 },
  bicubic_sharp: bicubic(0, 1),
  robidoux: keysCubic(12 / (19 + 9 * Math.SQRT2)),
  robidoux_soft: keysCubic((9 - 3 * Math.SQRT2) / 7),
  robidoux_sharp: keysCubic(6 / (13 + 7 * Math.SQRT2)),
  spline16: SPLINE16,
  spline36: SPLINE36,
  spline64: SPLINE64,
  lanczos: sincs('lanczos', 3),
  sinc: sincs('sinc', 4),
  cosine: sincs('cosine', 3),
  hann: sincs('hann', 3),
  hamming: sincs('hamming', 3),
  welch: sincs('welch', 3),
  bohman: sincs('bohman', 3),
  blackman: sincs('blackman', 4),
  blackman_min_lobe: sincs('blackman_min_lobe', 4),
  gaussian: family(['sigma', 'taps'], ({ sigma = 0.5, taps = 2 }) => gaussian(sigma, taps)),
  no_scale: { ...CATROM, keepsSize: true },
};

export type ScalerName = keyof typeof KERNELS;
export type KernelName = Exclude<ScalerName, 'no_scale'>;

/** Any kernel, or `no_scale`, for a step that may leave the size as it is. */
export const scalerName = z.enum(Object.keys(KERNELS) as ScalerName[]);
export const kernelName = scalerName.exclude(['no_scale']);

export const KERNEL_ADVICE =
  'Bilinear and mitchell are soft, catrom is neutral, and spline36 and lanczos are sharp but ring at edges.';

export const kernelParameters = {
  kernel: kernelName.default('catrom').describe(KERNEL_ADVICE),
  b: z.number().min(-2).max(2).optional().describe('For bicubic: more blurs. 0 unless given.'),
  c: z.number().min(-2).max(2).optional().describe('For bicubic: more sharpens, and rings. 0.5 unless given.'),
  taps: z
    .int()
    .min(1)
    .max(16)
    .optional()
    .describe('For lanczos, the other sincs and gaussian: the samples read on each side. More is sharper, and rings.'),
  sigma: z.number().min(0.1).max(8).optional().describe('For gaussian: more blurs. 0.5 unless given.'),
};

export interface KernelChoice extends Shape {
  readonly kernel: ScalerName;
  /** Replaces the kernel's own. */
  readonly blur?: number;
}

export function chooseKernel(choice: KernelChoice): ResamplingKernel {
  const entry: ResamplingKernel | Family = KERNELS[choice.kernel];
  const stray = SHAPING.find((name) => choice[name] !== undefined && !('takes' in entry && entry.takes.includes(name)));
  if (stray) {
    const example = { b: 'bicubic', c: 'bicubic', taps: 'lanczos', sigma: 'gaussian' }[stray];
    throw new Refusal(`the ${choice.kernel} kernel has no ${stray}. Leave it out, or use a kernel such as ${example}.`);
  }
  const kernel = 'takes' in entry ? entry.make(choice) : entry;
  return { ...kernel, blur: choice.blur ?? kernel.blur };
}

export const kernelNamed = (kernel: ScalerName): ResamplingKernel => chooseKernel({ kernel });
