import aliasWgsl from '#shaders/motion/alias.wgsl?raw';
import weightsWgsl from '#shaders/motion/alias_weights.wgsl?raw';
import around from '#shaders/motion/around.wgsl?raw';
import unfoldWgsl from '#shaders/motion/unfold.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes, withFormat } from '../../graph/clip.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { fieldParameters, isTopFirst } from '../fields/order.ts';
import { defineFilter } from '../filter.ts';
import { planes } from '../parameters.ts';
import { blocksOf } from './flow.ts';
import { compensate, type Compensated, type Motion, motionOf, withFlow } from './motion.ts';

const FIELDS = { before: 'mirror', after: 'mirror', earlier: 'mirror', later: 'mirror' } as const;

const weigh = defineKernel({
  name: 'alias_weights',
  wgsl: weightsWgsl,
  inputs: FIELDS,
  outputs: { weights: 'array<vec4f>' },
});
const findAlias = defineKernel({
  name: 'alias',
  wgsl: aliasWgsl,
  inputs: { ...FIELDS, weights: 'array<vec4f>' },
  outputs: { folded: 'plane', evidence: 'plane' },
  uniforms: { first_parity: 'i32' },
  block: [4, 4],
  cost: 2,
});
const unfold = defineKernel({
  name: 'unfold',
  wgsl: around + unfoldWgsl,
  inputs: { picture: 'repeat', folded: 'mirror', evidence: 'array<vec4f>' },
  outputs: { result: 'plane' },
  uniforms: { first_parity: 'i32' },
  block: [4, 4],
  cost: 2,
});

/** Improves the rebuilt rows of one plane from the two fields on either side. */
function unfolded(motion: Motion, plane: number, firstParity: number): Channel {
  const picture = motion.pictures.channels[plane];
  const fields = [-1, 1, -2, 2].map((distance) => compensate(motion, plane, distance, 'sharp'));
  const named = (part: keyof Compensated): Record<keyof typeof FIELDS, Channel> => {
    const [before, after, earlier, later] = fields.map((field) => field[part]);
    return { before, after, earlier, later };
  };
  const blocks = blocksOf(picture);
  const weights = compute(weigh, named('blocks'), {}, { size: { ...blocks, width: 3 * blocks.width }, cover: blocks });
  const [folded, evidence] = computeAll(
    findAlias,
    { ...named('difference'), weights },
    { first_parity: firstParity },
    { size: [{ width: picture.width, height: Math.ceil(picture.height / 2) }, blocks], cover: picture },
  );
  return compute(unfold, { picture, folded, evidence }, { first_parity: firstParity });
}

export const mcDeinterlace = defineFilter({
  name: 'mc_deinterlace',
  title: 'Deinterlace, following motion',
  group: 'Interlacing',
  summary:
    'Makes a whole frame from every field, and recovers the missing lines from the fields around it, even where they move.',
  parameters: {
    tff: fieldParameters.tff,
    planes: planes.describe(
      'The planes in which to follow motion: all unless given. The others are rebuilt as by bwdif, which serves the soft colour of a tape.',
    ),
  },
  build(clip, { tff, planes }) {
    const firstParity = isTopFirst(clip, tff) ? 0 : 1;
    const motion = motionOf(withFormat(clip, { fieldOrder: firstParity === 0 ? 'tff' : 'bff' }));
    return withFlow(
      mapPlanes(motion.pictures, (_, plane) => unfolded(motion, plane, firstParity), planes),
      motion.flow,
    );
  },
});
