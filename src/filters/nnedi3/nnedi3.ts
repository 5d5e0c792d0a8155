import { z } from 'zod';
import wgsl from '#shaders/nnedi3/nnedi3.wgsl?raw';
import { digest } from '../../gpu/digest.ts';
import { defineKernel, type Kernel } from '../../gpu/kernel.ts';
import type { Size } from '../../gpu/plane.ts';
import { compute, type LateKernel, type Shape } from '../../graph/compute.ts';
import { interpolate, type Interpolator, mode, modeParameters } from '../fields/interpolator.ts';
import { defineFilter, type Supplies } from '../filter.ts';
import { NEURONS, WINDOWS } from './nets.ts';
import { predictorOf } from './predictor.ts';
import { prescreenerCode } from './prescreener.ts';
import { SHIPPED } from './shipped.ts';

const netParameters = {
  nsize: z
    .int()
    .min(0)
    .max(6)
    .default(0)
    .describe(
      'The window that the net sees: 8x6, 16x6, 32x6, 48x6, 8x4, 16x4 or 32x4. A wider one joins up flatter edges, and is slower.',
    ),
  nns: z
    .int()
    .min(0)
    .max(4)
    .default(4)
    .describe('The size of the net: 16, 32, 64, 128 or 256 neurons. Each step is a little cleaner, and twice as slow.'),
  qual: z
    .int()
    .min(1)
    .max(2)
    .default(2)
    .describe('How many nets are averaged. Two are a little cleaner, and twice as slow.'),
  etype: z
    .int()
    .min(0)
    .max(1)
    .default(0)
    .describe(
      'Nets trained for the least absolute error (0), or the least squared error (1), which avoid large errors.',
    ),
  pscrn: z
    .int()
    .min(0)
    .max(4)
    .default(1)
    .describe(
      'Saves time by leaving smooth areas to a cubic. 0 leaves none, 1 judges each pixel, and 2 to 4 judge faster and leave less and less.',
    ),
};

export type Nnedi3Settings = Partial<z.output<z.ZodObject<typeof netParameters>>>;

const UNIFORMS = { parity: 'i32' } as const;
type Input = 'source' | 'weights';

const BLOCK = [4, 16] as const;
const WORKGROUP = [16, 4] as const;
/** A fraction of a second on a slow card, where the largest net on a large picture would take several. */
const MULTIPLICATIONS_IN_BAND = 1e10;

function inBands({ width, height }: Size, multiplications: number): Shape {
  const tile = BLOCK[1] * WORKGROUP[1];
  const tiles = Math.ceil(MULTIPLICATIONS_IN_BAND / ((width * tile * multiplications) / 2));
  const rows = tile * Math.min(tiles, Math.ceil(height / tile));
  return { cover: { width, height: rows }, bands: Math.ceil(height / rows) };
}

/** NNEDI3 as a field interpolator. What `settings` leaves out is the step's default. */
export function nnedi3Interpolator({ nnedi3Weights = SHIPPED }: Supplies, settings: Nnedi3Settings = {}): Interpolator {
  const { nsize, nns, qual, etype, pscrn } = z.object(netParameters).parse(settings);
  const predictor = predictorOf(nnedi3Weights, { nsize, nns, etype }, qual);

  const define = async (): Promise<Kernel<Input, typeof UNIFORMS>> =>
    defineKernel({
      name: 'nnedi3',
      wgsl: [wgsl, ...(await Promise.all([prescreenerCode(nnedi3Weights, pscrn), predictor.code()]))].join('\n'),
      inputs: { source: 'array<f32>', weights: 'array<mat4x4f>' },
      outputs: { result: 'array<f32>' },
      uniforms: UNIFORMS,
      constants: { WIDTH: WINDOWS[nsize].width, HEIGHT: WINDOWS[nsize].height, NEURONS: NEURONS[nns], NETS: qual },
      block: BLOCK,
      workgroup: WORKGROUP,
      // Half of the samples are rebuilt, and at worst the prescreener spares none.
      cost: predictor.multiplications / (2 * 9),
    });
  let defined: ReturnType<typeof define> | undefined;
  const kernel: LateKernel<Input, typeof UNIFORMS> = {
    name: 'nnedi3',
    key: digest('nnedi3', nnedi3Weights.key, nsize, nns, qual, etype, pscrn),
    inputs: ['source', 'weights'],
    outputs: ['result'],
    define: () => (defined ??= define()),
  };
  return (source, { parity }) =>
    compute(kernel, { source, weights: predictor.table }, { parity }, inBands(source, predictor.multiplications));
}

export const nnedi3 = defineFilter({
  name: 'nnedi3',
  title: 'Rebuild lines with a neural net',
  group: 'Interlacing',
  summary: 'Predicts every other line from its neighbours with a small neural net, which keeps slanted edges smooth.',
  parameters: { mode, ...netParameters, ...modeParameters },
  build: (clip, settings, supplies) => interpolate(clip, nnedi3Interpolator(supplies, settings), settings),
});
