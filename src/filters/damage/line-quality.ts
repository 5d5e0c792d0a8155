import noiseWgsl from '#shaders/damage/line_noise.wgsl?raw';
import trustWgsl from '#shaders/damage/line_trust.wgsl?raw';
import median5 from '#shaders/damage/median5.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Size } from '../../gpu/plane.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';

/** For a kernel whose thread walks along a whole line, or down all lines, to make one quad. */
export const BY_LINE = { block: [4, 1], cost: 200 } as const;

export const quadPerLine = ({ height }: Size): { size: Size } => ({ size: { width: 4, height } });

const lineNoise = defineKernel({
  name: 'line_noise',
  wgsl: noiseWgsl,
  inputs: { picture: 'reflect', guide: 'reflect' },
  ...BY_LINE,
});
const lineTrust = defineKernel({
  name: 'line_trust',
  wgsl: median5 + trustWgsl,
  inputs: { lines: 'reflect' },
  uniforms: { slight: 'f32' },
  ...BY_LINE,
});

/**
 * A quad for each line: the variance of the noise around it, and how far it can be believed, from 0 to 1.
 * Noise of the variance `slight` ruins no line.
 */
export function lineQuality(picture: Channel, guide: Channel, slight: number): Channel {
  return compute(lineTrust, { lines: compute(lineNoise, { picture, guide }, {}, quadPerLine(picture)) }, { slight });
}
