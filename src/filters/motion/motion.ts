import cells from '#shaders/motion/cells.wgsl?raw';
import compensateWgsl from '#shaders/motion/compensate.wgsl?raw';
import weaveWgsl from '#shaders/motion/weave.wgsl?raw';
import { defineKernel, SQUARE } from '../../gpu/kernel.ts';
import { type Channel, type FrameRange, offset, replaceRanges, selectEvery } from '../../graph/channel.ts';
import { type Clip, withChannels } from '../../graph/clip.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { type Format, isInterlaced, SUBSAMPLING } from '../../graph/format.ts';
import { bwdif } from '../fields/bwdif.ts';
import { BILINEAR, SPLINE16, SPLINE36 } from '../scale/kernels.ts';
import { blocksOf, estimateFlow, type Flow } from './flow.ts';
import { INTERPOLATION, piecesOf } from './interpolation.ts';

/** A clip as one whole picture for each moment, and how those pictures move. */
export interface Motion {
  /** The clip itself if it is progressive, and otherwise a frame rebuilt from each field. */
  readonly pictures: Clip;
  /** Pictures that differ from those in a few samples at most. An earlier step may have moved them already. */
  readonly guide: Clip;
  readonly flow: Flow;
  /** How far apart the recorded rows of a picture lie, and the first of them in the first picture. */
  readonly rows: { readonly spacing: 1 | 2; readonly first_parity: 0 | 1 };
  /** From a channel of pictures, or of their recorded rows alone, back to the clip's own frames of this height. */
  readonly toFrames: (pictures: Channel, height?: number) => Channel;
}

/** The uniforms of shaders/motion/recorded.wgsl. */
export const ROWS = { spacing: 'i32', first_parity: 'i32' } as const;

const [rough, plain, sharp] = [BILINEAR, SPLINE16, SPLINE36].map((kernel) =>
  defineKernel({
    name: 'compensate',
    wgsl: cells + INTERPOLATION + compensateWgsl,
    inputs: { picture: 'repeat', reference: 'array<f32>', flow: 'repeat' },
    outputs: { difference: 'plane', blocks: 'plane' },
    uniforms: { subsampling: 'vec2f' },
    constants: piecesOf(kernel),
    block: [8, 8],
    threads: SQUARE,
    cost: 3,
  }),
);
/** How well a moved picture keeps its finest detail. A thread loads 81, 121 or 169 samples. */
const COMPENSATION = { rough, plain, sharp };
type Fidelity = keyof typeof COMPENSATION;

const weave = defineKernel({
  name: 'weave_pictures',
  wgsl: weaveWgsl,
  inputs: { top: 'repeat', bottom: 'repeat' },
  uniforms: { halved: 'i32' },
});

const scanOf = (format: Format): string => (isInterlaced(format) ? format.fieldOrder : 'progressive');

/** The flow that a step hands on with its luma. Any other change to luma makes a new channel, which is searched afresh. */
const handedOn = new WeakMap<Channel, { readonly scan: string; readonly flow: Flow; readonly guide?: Clip }>();

/** Lets the next step use this flow in place of a search of its own, and measure on `guide` in place of its input. */
export function withFlow(clip: Clip, flow: Flow, guide?: Clip): Clip {
  // A copy, since a step may leave luma as it was, and its input must not gain the flow.
  const luma = { ...clip.channels[0] };
  handedOn.set(luma, { scan: scanOf(clip.format), flow, guide });
  return withChannels(clip, clip.channels.with(0, luma));
}

export function motionOf(clip: Clip): Motion {
  const { format, channels } = clip;
  const pictures = isInterlaced(format) ? bwdif.build(clip, { double_rate: true }, {}) : clip;
  const known = handedOn.get(channels[0]);
  const { flow, guide = pictures } = known?.scan === scanOf(format) ? known : { flow: estimateFlow(pictures) };
  if (!isInterlaced(format))
    return { pictures, guide, flow, rows: { spacing: 1, first_parity: 0 }, toFrames: (channel) => channel };
  const top = format.fieldOrder === 'tff' ? 0 : 1;
  const toFrames = (channel: Channel, height = channel.height): Channel =>
    compute(
      weave,
      { top: selectEvery(channel, 2, top), bottom: selectEvery(channel, 2, 1 - top) },
      { halved: Number(channel.height < height) },
      { size: { width: channel.width, height } },
    );
  return { pictures, guide, flow, rows: { spacing: 2, first_parity: top }, toFrames };
}

/** Hands on the flow of a clip that is `inside` within the ranges and `outside` elsewhere, if either has one to give. */
export function withMixedFlow(mixed: Clip, outside: Clip, inside: Clip, ranges: readonly FrameRange[]): Clip {
  const isAlike = scanOf(outside.format) === scanOf(inside.format);
  if (!isAlike || ![outside, inside].some(({ channels }) => handedOn.has(channels[0]))) return mixed;
  const [{ flow: outer, rows }, { flow: inner }] = [outside, inside].map(motionOf);
  const pictures = ranges.map(([first, last]) => [first * rows.spacing, (last + 1) * rows.spacing - 1] as const);
  return withFlow(mixed, (distance) => replaceRanges(outer(distance), inner(distance), pictures));
}

export const subsamplingOf = ({ layout }: Format, plane: number): readonly number[] =>
  plane === 0 ? [1, 1] : SUBSAMPLING[layout];

export interface Compensated {
  /** The other picture, moved onto this one, less this one. */
  readonly difference: Channel;
  /** A quad for each 4x4 samples: (dx, dy, the mean square difference, 1 unless a cut lies between). */
  readonly blocks: Channel;
}

/** Moves one plane of any other picture onto the clip's, along a flow between the two. It may be a halved copy. */
export function movedOnto(
  pictures: Clip,
  plane: number,
  other: { readonly reference: Channel; readonly flow: Channel },
  fidelity: Fidelity,
): Compensated {
  const picture = pictures.channels[plane];
  const subsampling = (['width', 'height'] as const).map(
    (side) => 2 ** Math.round(Math.log2(pictures.format[side] / picture[side])),
  );
  const [difference, blocks] = computeAll(
    COMPENSATION[fidelity],
    { picture, ...other },
    { subsampling },
    { size: [picture, blocksOf(picture)] },
  );
  return { difference, blocks };
}

export function compensate(
  { pictures, flow }: Motion,
  plane: number,
  distance: number,
  fidelity: Fidelity,
): Compensated {
  const reference = offset(pictures.channels[plane], distance);
  return movedOnto(pictures, plane, { reference, flow: flow(distance) }, fidelity);
}

/** The inputs of a kernel that compares a picture with the pictures on both sides of it. */
export const BOTH_SIDES = {
  picture: 'reflect',
  before: 'reflect',
  after: 'reflect',
  blocks_before: 'repeat',
  blocks_after: 'repeat',
} as const;

export function bothSides(
  motion: Motion,
  plane: number,
  distance: number,
  fidelity: Fidelity,
): Record<keyof typeof BOTH_SIDES, Channel> {
  const [back, on] = [-distance, distance].map((side) => compensate(motion, plane, side, fidelity));
  const picture = motion.pictures.channels[plane];
  return {
    picture,
    before: back.difference,
    after: on.difference,
    blocks_before: back.blocks,
    blocks_after: on.blocks,
  };
}
