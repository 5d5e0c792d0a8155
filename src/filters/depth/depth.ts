import { z } from 'zod';
import codesWgsl from '#shaders/depth/codes.wgsl?raw';
import diffuseWgsl from '#shaders/depth/diffuse.wgsl?raw';
import noiseWgsl from '#shaders/depth/noise.wgsl?raw';
import scrambleWgsl from '#shaders/depth/scramble.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { codeScale, type Coding } from '../../graph/picture.ts';
import { defineFilter } from '../filter.ts';
import { type Diffusion, DIFFUSIONS } from './diffusion.ts';
import { BAYER, BLUE_NOISE, ON_CODE } from './tiles.ts';

const CODES = { gain: 'f32', offset: 'f32', peak: 'f32' } as const;
type Dither = (source: Channel, codes: Record<keyof typeof CODES, number>, plane: number) => Channel;

/** As noise.wgsl numbers them. */
const PATTERNS = { none: 0, tile: 1, random: 2, quasirandom: 3 };

function adding(pattern: keyof typeof PATTERNS, tile = BAYER): Dither {
  return (source, codes, plane) => {
    const kernel = defineKernel({
      name: 'dither',
      wgsl: scrambleWgsl + noiseWgsl + codesWgsl,
      inputs: { source: 'repeat', tile: 'repeat' },
      uniforms: { ...CODES, plane: 'i32' },
      constants: { PATTERN: PATTERNS[pattern], ON_CODE },
    });
    return compute(kernel, { source, tile }, { ...codes, plane });
  };
}

/** In rows, but for the margin. diffuse.wgsl explains them. */
const BANDS = { BAND: 32, RUN_UP: 8, RING: 4, MARGIN: 2 };

function diffusing({ serpentine, taps, weights }: Diffusion): Dither {
  return (source, codes) => {
    const kernel = defineKernel({
      name: 'diffuse',
      wgsl: diffuseWgsl + codesWgsl,
      inputs: { source: 'mirror', weights: 'array<f32>' },
      outputs: { result: 'plane', errors: 'array<f32>' },
      uniforms: CODES,
      constants: {
        ...BANDS,
        ON_CODE,
        SERPENTINE: serpentine,
        TAPS: taps.length,
        AHEAD: taps.map(([ahead]) => ahead),
        BELOW: taps.map(([, below]) => below),
        LEVELS: weights.length,
      },
      block: [1, 1],
      // So few threads leave most of a card idle.
      cost: 100 * BANDS.BAND * source.width,
    });
    const shares = Float32Array.from(weights.flat());
    const inputs = { source, weights: table('weights', weights, shares.length, () => shares) };
    const bands = Math.ceil(source.height / BANDS.BAND);
    const errors = { width: source.width + 2 * BANDS.MARGIN, height: bands * BANDS.RING };
    return compute(kernel, inputs, codes, { size: [source, errors], cover: { width: bands, height: 1 } });
  };
}

const DITHERS = {
  auto: adding('tile', BLUE_NOISE),
  none: adding('none'),
  ordered: adding('tile', BAYER),
  random: adding('random'),
  void: adding('tile', BLUE_NOISE),
  quasirandom: adding('quasirandom'),
  error_diffusion: diffusing(DIFFUSIONS.error_diffusion),
  error_diffusion_fmtc: diffusing(DIFFUSIONS.error_diffusion_fmtc),
  sierra_2_4a: diffusing(DIFFUSIONS.sierra_2_4a),
  stucki: diffusing(DIFFUSIONS.stucki),
  atkinson: diffusing(DIFFUSIONS.atkinson),
  ostromoukhov: diffusing(DIFFUSIONS.ostromoukhov),
};
type DitherType = keyof typeof DITHERS;

/** Moves each sample to a value that the coding holds. */
function quantize(clip: Clip, coding: Coding, dither: DitherType = 'auto'): Clip {
  return mapPlanes(clip, (source, plane) =>
    DITHERS[dither](source, { ...codeScale(clip.format, coding, plane), peak: 2 ** coding.depth - 1 }, plane),
  );
}

export const depth = defineFilter({
  name: 'depth',
  title: 'Dither to a bit depth',
  group: 'Planes and formats',
  summary: 'Rounds samples to the levels of a bit depth, with a fine grain that keeps gradients free of bands.',
  parameters: {
    bitdepth: z.int().min(8).max(16).meta({ title: 'Bits' }).describe('Fewer bits give coarser levels.'),
    range_out: z
      .enum(['limited', 'full'])
      .default('limited')
      .describe('Whether black to white is 16 to 235 or 0 to 255, in 8 bits. It should be the range of the output.'),
    dither_type: z
      .enum(Object.keys(DITHERS) as DitherType[])
      .default('auto')
      .describe('The kind of grain. auto is void, a blue noise that stands still; none only rounds.'),
  },
  build: (clip, { bitdepth, range_out, dither_type }) =>
    quantize(clip, { depth: bitdepth, range: range_out }, dither_type),
});
