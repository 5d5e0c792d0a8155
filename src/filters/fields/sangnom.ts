import { z } from 'zod';
import wgsl from '#shaders/fields/sangnom.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { compute } from '../../graph/compute.ts';
import { defineFilter } from '../filter.ts';
import { forPlane, type PerPlane, perPlane } from '../parameters.ts';
import { interpolate, type Interpolator, mode, modeParameters } from './interpolator.ts';
import { rebuilding, rebuiltSize, withRebuilt } from './rebuilt.ts';

const [THREADS, MARGIN, RUN_UP] = [256, 24, 20];

const kernel = defineKernel({
  name: 'sangnom',
  wgsl: rebuilding(wgsl),
  inputs: { frame: 'repeat' },
  outputs: { result: 'array<f32>' },
  uniforms: { parity: 'i32', limit: 'f32' },
  constants: { THREADS, MARGIN, RUN_UP },
  // The shader sizes its own workgroup, which is wider than the tile that it makes.
  block: [THREADS - 2 * MARGIN, 128],
  workgroup: [1, 1],
  cost: 20,
});

const sangnomInterpolator =
  (aa: PerPlane<number>): Interpolator =>
  (frame, { parity, plane }) => {
    const limit = (forPlane(aa, plane) * 21) / 4096;
    const rebuilt = compute(kernel, { frame }, { parity, limit }, { size: rebuiltSize(frame, parity) });
    return withRebuilt(frame, rebuilt, parity);
  };

export const sangnom = defineFilter({
  name: 'sangnom',
  title: 'Smooth jagged edges hard',
  group: 'Interlacing',
  summary:
    'Redraws every other line along the best of nine slopes, which irons out strong jaggies and some fine detail.',
  parameters: {
    mode,
    aa: perPlane(z.int().min(0).max(128))
      .default(48)
      .describe('Higher follows a slope even where it matches badly. At 0, lines are only averaged.'),
    ...modeParameters,
  },
  build: (clip, settings) => interpolate(clip, sangnomInterpolator(settings.aa), settings),
});
