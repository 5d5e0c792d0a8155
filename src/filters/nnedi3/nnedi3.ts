import { z } from 'zod';
import wgsl from '#shaders/nnedi3/nnedi3.wgsl?raw';
import { digest } from '../../gpu/digest.ts';
import { defineKernel, type Kernel } from '../../gpu/kernel.ts';
import type { Size } from '../../gpu/plane.ts';
import { compute, type LateKernel, type Shape } from '../../graph/compute.ts';
import { interpolate, type Interpolator, mode, modeParameters } from '../fields/interpolator.ts';
import { type Threading, threadingFor } from '../fields/threading.ts';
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

/** The side of a workgroup's square. */
const TILE = 64;
/** An emulator takes every thread through the predictor once, even with nothing to predict, so it gets few of them. */
const THREADS = { many: 64, few: 4 };
/** A fraction of a second on a slow card, where the largest net on a large picture would take several. */
const MULTIPLICATIONS_IN_BAND = 1e10;

function inBands({ width, height }: Size, multiplications: number): Shape {
  const tiles = Math.ceil(MULTIPLICATIONS_IN_BAND / ((width * TILE * multiplications) / 2));
  const rows = TILE * Math.min(tiles, Math.ceil(height / TILE));
  const list = { width: TILE * Math.ceil(width / TILE), height: rows / 2 };
  return { size: [{ width, height }, list], cover: { width, height: rows }, bands: Math.ceil(height / rows) };
}

/** NNEDI3 as a field interpolator. What `settings` leaves out is the step's default. */
export function nnedi3Interpolator({ nnedi3Weights = SHIPPED }: Supplies, settings: Nnedi3Settings = {}): Interpolator {
  const { nsize, nns, qual, etype, pscrn } = z.object(netParameters).parse(settings);
  const predictor = predictorOf(nnedi3Weights, { nsize, nns, etype }, qual);

  const define = async (threading: Threading): Promise<Kernel<Input, typeof UNIFORMS>> => {
    const threads = THREADS[threading];
    return defineKernel({
      name: 'nnedi3',
      wgsl: [wgsl, ...(await Promise.all([prescreenerCode(nnedi3Weights, pscrn), predictor.code(threading)]))].join(
        '\n',
      ),
      inputs: { source: 'array<f32>', weights: 'array<mat4x4f>' },
      outputs: { result: 'array<f32>', list: 'array<i32>' },
      uniforms: UNIFORMS,
      constants: { WIDTH: WINDOWS[nsize].width, HEIGHT: WINDOWS[nsize].height, NEURONS: NEURONS[nns], NETS: qual },
      block: [TILE / threads, TILE],
      workgroup: [threads, 1],
      // Half of the samples are rebuilt, and at worst the prescreener spares none.
      cost: predictor.multiplications / (2 * 9),
    });
  };
  const defined: Partial<Record<Threading, ReturnType<typeof define>>> = {};
  const kernelFor = (size: Size): LateKernel<Input, typeof UNIFORMS> => ({
    name: 'nnedi3',
    key: digest('nnedi3', nnedi3Weights.key, nsize, nns, qual, etype, pscrn),
    inputs: ['source', 'weights'],
    outputs: ['result', 'list'],
    define(adapter) {
      const threading = threadingFor(adapter, size);
      return (defined[threading] ??= define(threading));
    },
  });
  return (source, { parity }) =>
    compute(
      kernelFor(source),
      { source, weights: predictor.table },
      { parity },
      inBands(source, predictor.multiplications),
    );
}

export const nnedi3 = defineFilter({
  name: 'nnedi3',
  title: 'Rebuild lines with a neural net',
  group: 'Interlacing',
  summary: 'Predicts every other line from its neighbours with a small neural net, which keeps slanted edges smooth.',
  parameters: { mode, ...netParameters, ...modeParameters },
  build: (clip, settings, supplies) => interpolate(clip, nnedi3Interpolator(supplies, settings), settings),
});
