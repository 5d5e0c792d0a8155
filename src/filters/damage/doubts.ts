// Second looks at a repair, which undo it where the references cannot have been right.
import borneOutWgsl from '#shaders/damage/borne_out.wgsl?raw';
import gateWgsl from '#shaders/damage/gate.wgsl?raw';
import kinshipWgsl from '#shaders/damage/kinship.wgsl?raw';
import grainWgsl from '#shaders/damage/line_grain.wgsl?raw';
import roughnessWgsl from '#shaders/damage/roughness.wgsl?raw';
import soundnessWgsl from '#shaders/damage/soundness.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { USUAL_SEARCH } from '../motion/flow.ts';
import { shiftLines } from '../motion/shift-lines.ts';
import type { Others } from './guide.ts';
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
const chooseByVerdict = defineKernel({
  name: 'gate',
  wgsl: gateWgsl,
  inputs: { chosen: 'repeat', otherwise: 'repeat', verdict: 'array<f32>' },
});
const lineGrain = defineKernel({ name: 'line_grain', wgsl: grainWgsl, inputs: { picture: 'reflect' }, ...BY_LINE });
const findSoundness = defineKernel({
  name: 'soundness',
  wgsl: soundnessWgsl,
  inputs: { shifts: 'reflect', quality: 'reflect', grain: 'repeat', first: 'repeat', second: 'repeat' },
  ...BY_LINE,
});

/** One quad: 1 if the frame is no noisier than its anchors, and has no line to shift and no ruined band. Marks can be wrong. */
export function soundnessOf(
  picture: Channel,
  { references }: Others,
  lines: Readonly<Record<'shifts' | 'quality', Channel>>,
): Channel {
  const grain = compute(lineGrain, { picture }, {}, quadPerLine(picture));
  const [first, second] = references.map((reference) => reference(grain));
  return compute(findSoundness, { ...lines, grain, first, second }, {}, quadPerLine({ width: 1, height: 1 }));
}

/** Takes `chosen` in the frames whose `verdict`, a single quad, is 1. */
export const gate = (verdict: Channel, chosen: Channel, otherwise: Channel): Channel =>
  compute(chooseByVerdict, { chosen, otherwise, verdict }, {});

/** The shifts that do not make the picture rougher. */
export function borneOut(damaged: Clip, shifts: Channel): Channel {
  const [[given], [shifted]] = [damaged.channels, shiftLines(damaged, shifts).channels];
  const roughness = compute(lineRoughness, { given, shifted }, {}, quadPerLine(given));
  return compute(keepBorneOut, { shifts, roughness }, {});
}

/** The mended clip, but for frames whose anchors show something else, by their coarsest flows. The survey can miss a cut. */
export function ifKin(damaged: Clip, mended: Clip, [first, second]: readonly Channel[]): Clip {
  const kinship = compute(findKinship, { first, second }, {}, quadPerLine({ width: 1, height: 1 }));
  return mapPlanes(damaged, (given, plane) => gate(kinship, mended.channels[plane], given));
}
