// Second looks at a repair, which undo it where the references cannot have been right.
import borneOutWgsl from '#shaders/damage/borne_out.wgsl?raw';
import ifKinWgsl from '#shaders/damage/if_kin.wgsl?raw';
import kinshipWgsl from '#shaders/damage/kinship.wgsl?raw';
import roughnessWgsl from '#shaders/damage/roughness.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { USUAL_SEARCH } from '../motion/flow.ts';
import { shiftLines } from '../motion/shift-lines.ts';
import { BY_LINE, quadPerLine } from './line-quality.ts';

const lineRoughness = defineKernel({
  name: 'line_roughness',
  wgsl: roughnessWgsl,
  inputs: { given: 'reflect', shifted: 'reflect' },
  ...BY_LINE,
});
const keepBorneOut = defineKernel({
  name: 'borne_out',
  wgsl: borneOutWgsl,
  inputs: { shifts: 'repeat', roughness: 'reflect' },
  ...BY_LINE,
});
const findKinship = defineKernel({
  name: 'kinship',
  wgsl: kinshipWgsl,
  inputs: { first: 'array<vec4f>', second: 'array<vec4f>' },
  constants: { CUT: USUAL_SEARCH.cut },
  ...BY_LINE,
});
const keepIfKin = defineKernel({
  name: 'if_kin',
  wgsl: ifKinWgsl,
  inputs: { given: 'repeat', mended: 'repeat', kinship: 'array<f32>' },
});

/** The shifts that do not make the picture rougher. */
export function borneOut(damaged: Clip, shifts: Channel): Channel {
  const [[given], [shifted]] = [damaged.channels, shiftLines(damaged, shifts).channels];
  const roughness = compute(lineRoughness, { given, shifted }, {}, quadPerLine(given));
  return compute(keepBorneOut, { shifts, roughness }, {});
}

/** The mended clip, but for frames whose anchors show something else, by their coarsest flows. The survey can miss a cut. */
export function ifKin(damaged: Clip, mended: Clip, [first, second]: readonly Channel[]): Clip {
  const kinship = compute(findKinship, { first, second }, {}, quadPerLine({ width: 1, height: 1 }));
  return mapPlanes(damaged, (given, plane) =>
    compute(keepIfKin, { given, mended: mended.channels[plane], kinship }, {}),
  );
}
