// Mends a straightened picture from its guide. The guide gives only what the picture has lost, or agrees with.
import blockNoiseWgsl from '#shaders/damage/block_noise.wgsl?raw';
import fitWgsl from '#shaders/damage/colour_fit.wgsl?raw';
import momentsWgsl from '#shaders/damage/colour_moments.wgsl?raw';
import median5 from '#shaders/damage/median5.wgsl?raw';
import patchWgsl from '#shaders/damage/patch.wgsl?raw';
import recolourWgsl from '#shaders/damage/recolour.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { formula } from '../expr/formula.ts';
import { blocksOf } from '../motion/flow.ts';
import { subsamplingOf } from '../motion/motion.ts';
import { noiseSpectrum, shrunk } from '../motion/shrink.ts';
import { relitLines } from './content.ts';
import { BY_LINE, lineQuality, quadPerLine } from './line-quality.ts';

/** `shrunk` never takes the noise for less than a tenth of its unit, so the unit is one that cannot be seen. */
const FAINT = 1e-6;

/**
 * `streak` is how far noise is blurred along the line, and `cutOff` the power, in noises, at which a difference from the
 * guide is halved. That is far higher than in a denoiser, since the guide holds the detail that is given up.
 */
const LUMA = { slight: 2e-4, streak: 0.8, cutOff: 15 };
const CHROMA = { slight: 4e-5, streak: 3, cutOff: 60 };

const PAIR = { picture: 'reflect', guide: 'reflect' } as const;

const colourMoments = defineKernel({
  name: 'colour_moments',
  wgsl: momentsWgsl,
  inputs: { cb: 'repeat', cr: 'repeat', guide_cb: 'repeat', guide_cr: 'repeat', shares: 'repeat' },
  outputs: { result: 'plane' },
  uniforms: { subsampling: 'vec2i' },
  ...BY_LINE,
  block: [8, 1],
});
const colourFit = defineKernel({
  name: 'colour_fit',
  wgsl: fitWgsl,
  inputs: { moments: 'repeat', relit: 'repeat', soundness: 'repeat' },
  ...BY_LINE,
});
const recolour = defineKernel({
  name: 'recolour',
  wgsl: recolourWgsl,
  inputs: { ...PAIR, lines: 'repeat' },
  uniforms: { plane: 'i32' },
});
const patch = defineKernel({
  name: 'patch',
  wgsl: median5 + patchWgsl,
  inputs: { ...PAIR, lines: 'reflect', shifts: 'repeat' },
  uniforms: { subsampling: 'vec2i' },
  cost: 3,
});
const blockNoise = defineKernel({
  name: 'block_noise',
  wgsl: blockNoiseWgsl,
  inputs: { lines: 'repeat' },
  constants: { FAINT },
});

/** Gives each line the guide's saturation and tint. */
export function recoloured(pictures: Clip, guides: readonly Channel[], shares: Channel, soundness: Channel): Clip {
  if (guides.length === 1) return pictures;
  const [[, cb, cr], [, guide_cb, guide_cr]] = [pictures.channels, guides];
  const [size, subsampling] = [{ width: 8, height: cb.height }, subsamplingOf(pictures.format, 1)];
  const moments = compute(colourMoments, { cb, cr, guide_cb, guide_cr, shares }, { subsampling }, { size });
  const lines = compute(
    colourFit,
    { moments, soundness, relit: relitLines(pictures, guides, shares) },
    {},
    quadPerLine(cb),
  );
  const undo = (picture: Channel, plane: number): Channel =>
    compute(recolour, { picture, guide: guides[plane], lines }, { plane });
  return mapPlanes(pictures, undo, [1, 2]);
}

/** How far `mended` believes each line of luma. */
export const lumaQuality = (luma: Channel, guide: Channel): Channel => lineQuality(luma, guide, LUMA.slight);

export function mended(pictures: Clip, guides: readonly Channel[], shifts: Channel): Clip {
  return mapPlanes(pictures, (picture, plane) => {
    const { slight, streak, cutOff } = plane === 0 ? LUMA : CHROMA;
    const [guide, subsampling] = [guides[plane], subsamplingOf(pictures.format, plane)];
    const lines = lineQuality(picture, guide, slight);
    const apart = compute(patch, { picture, guide, lines, shifts }, { subsampling });
    const noise = compute(blockNoise, { lines }, {}, { size: blocksOf(picture) });
    const spectrum = noiseSpectrum(streak).map((share) => share * cutOff * FAINT);
    return formula([guide, shrunk(apart, noise, spectrum)], 'x y +');
  });
}
