import cells from '#shaders/motion/cells.wgsl?raw';
import compensateWgsl from '#shaders/motion/compensate.wgsl?raw';
import spline from '#shaders/motion/spline.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, offset, selectEvery } from '../../graph/channel.ts';
import type { Clip } from '../../graph/clip.ts';
import { computeAll } from '../../graph/compute.ts';
import { type Format, isInterlaced, SUBSAMPLING } from '../../graph/format.ts';
import { formula } from '../expr/formula.ts';
import { bwdif } from '../fields/bwdif.ts';
import { blocksOf, estimateFlow, type Flow } from './flow.ts';

/** A clip as one whole picture for each moment, and how those pictures move. */
export interface Motion {
  /** The clip itself if it is progressive, and otherwise a frame rebuilt from each field. */
  readonly pictures: Clip;
  readonly flow: Flow;
  /** How far apart the recorded rows of a picture lie. */
  readonly spacing: 1 | 2;
  /** From a channel of pictures back to the clip's own frames, keeping only the recorded rows. */
  readonly toFrames: (pictures: Channel) => Channel;
}

const compensation = defineKernel({
  name: 'compensate',
  wgsl: cells + spline + compensateWgsl,
  inputs: { picture: 'repeat', reference: 'repeat', flow: 'repeat' },
  outputs: { difference: 'plane', blocks: 'plane' },
  uniforms: { subsampling: 'vec2f' },
  block: [4, 4],
  cost: 3,
});

const scanOf = (format: Format): string => (isInterlaced(format) ? format.fieldOrder : 'progressive');

/** The flow that a step hands on with its luma. Any other change to luma makes a new channel, which is searched afresh. */
const handedOn = new WeakMap<Channel, { readonly scan: string; readonly flow: Flow }>();

/** Lets the next step use this flow in place of a search of its own. */
export function withFlow(clip: Clip, flow: Flow): Clip {
  handedOn.set(clip.channels[0], { scan: scanOf(clip.format), flow });
  return clip;
}

export function motionOf(clip: Clip): Motion {
  const { format, channels } = clip;
  const pictures = isInterlaced(format) ? bwdif.build(clip, { double_rate: true }, {}) : clip;
  const known = handedOn.get(channels[0]);
  const flow = known?.scan === scanOf(format) ? known.flow : estimateFlow(pictures);
  if (!isInterlaced(format)) return { pictures, flow, spacing: 1, toFrames: (channel) => channel };
  const top = format.fieldOrder === 'tff' ? 0 : 1;
  const toFrames = (channel: Channel): Channel =>
    formula([selectEvery(channel, 2, top), selectEvery(channel, 2, 1 - top)], 'Y 2 % y x ?');
  return { pictures, flow, spacing: 2, toFrames };
}

export const subsamplingOf = ({ layout }: Format, plane: number): readonly number[] =>
  plane === 0 ? [1, 1] : SUBSAMPLING[layout];

export interface Compensated {
  /** The other picture, moved onto this one, less this one. */
  readonly difference: Channel;
  /** A quad for each 4x4 samples: (dx, dy, the mean square difference, 1 unless a cut lies between). */
  readonly blocks: Channel;
}

export function compensate({ pictures, flow }: Motion, plane: number, distance: number): Compensated {
  const picture = pictures.channels[plane];
  const [difference, blocks] = computeAll(
    compensation,
    { picture, reference: offset(picture, distance), flow: flow(distance) },
    { subsampling: subsamplingOf(pictures.format, plane) },
    { size: [picture, blocksOf(picture)] },
  );
  return { difference, blocks };
}

/** The inputs of a kernel that compares luma with the pictures on both sides of it. */
export const BOTH_SIDES = {
  picture: 'reflect',
  before: 'reflect',
  after: 'reflect',
  blocks_before: 'repeat',
  blocks_after: 'repeat',
} as const;

export function bothSides(motion: Motion, distance: number): Record<keyof typeof BOTH_SIDES, Channel> {
  const [back, on] = [-distance, distance].map((side) => compensate(motion, 0, side));
  const [picture] = motion.pictures.channels;
  return {
    picture,
    before: back.difference,
    after: on.difference,
    blocks_before: back.blocks,
    blocks_after: on.blocks,
  };
}
