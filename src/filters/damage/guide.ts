// Blends the moved references into one picture of what should be there.
import blendWgsl from '#shaders/damage/blend.wgsl?raw';
import weighWgsl from '#shaders/damage/weigh.wgsl?raw';
import cells from '#shaders/motion/cells.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import type { Clip } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { type Compensated, subsamplingOf } from '../motion/motion.ts';

/** The other frames that each frame is repaired from: two anchors, and one more. */
export interface Others {
  /** Each takes a channel of the clip's own frames, and gives every frame's reference. */
  readonly references: readonly ((channel: Channel) => Channel)[];
  /**
   * A quad for each frame: the first anchor's share in the mix of vectors that cancels steady motion; 1 if the anchors
   * are damaged too; and 1 if there is a third reference.
   */
  readonly choice: Channel;
  /** The frames of `inside` where a frame is repaired, and those of `outside` elsewhere. */
  readonly whereDamaged: (outside: Clip, inside: Clip) => Clip;
}

const THREE = { first: 'repeat', second: 'repeat', third: 'repeat' } as const;
const weigh = defineKernel({ name: 'weigh_references', wgsl: weighWgsl, inputs: { ...THREE, choice: 'array<f32>' } });
const blend = defineKernel({
  name: 'blend_references',
  wgsl: cells + blendWgsl,
  inputs: { picture: 'repeat', ...THREE, flow: 'repeat', choice: 'array<f32>' },
  uniforms: { subsampling: 'vec2f', plane: 'i32' },
});

/** Where there are only two references, the first stands in for a third. */
function three(references: readonly Compensated[], part: keyof Compensated): Record<keyof typeof THREE, Channel> {
  const [first, second, third = first] = references.map((reference) => reference[part]);
  return { first, second, third };
}

/** A quad for each 4x4 luma samples: each reference's share by how well its luma matches, and the best one's mismatch. */
export const sharesOf = (luma: readonly Compensated[], { choice }: Others): Channel =>
  compute(weigh, { ...three(luma, 'blocks'), choice }, {});

export function blended(
  pictures: Clip,
  plane: number,
  references: readonly Compensated[],
  shares: Channel,
  { choice }: Others,
): Channel {
  const inputs = { picture: pictures.channels[plane], ...three(references, 'difference'), flow: shares, choice };
  return compute(blend, inputs, { subsampling: subsamplingOf(pictures.format, plane), plane });
}
