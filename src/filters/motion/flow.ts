import cells from '#shaders/motion/cells.wgsl?raw';
import chainWgsl from '#shaders/motion/chain.wgsl?raw';
import invertWgsl from '#shaders/motion/invert.wgsl?raw';
import linkWgsl from '#shaders/motion/link.wgsl?raw';
import refineWgsl from '#shaders/motion/refine.wgsl?raw';
import searchWgsl from '#shaders/motion/search.wgsl?raw';
import settleWgsl from '#shaders/motion/settle.wgsl?raw';
import tensor from '#shaders/motion/tensor.wgsl?raw';
import window from '#shaders/motion/window.wgsl?raw';
import { COLUMN, defineKernel } from '../../gpu/kernel.ts';
import { type Channel, type FrameRange, offset, replaceRanges } from '../../graph/channel.ts';
import { type Clip, withChannels } from '../../graph/clip.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import type { Size } from '../../graph/format.ts';
import { fill } from '../clip/fill.ts';
import { iterate } from '../iterate.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { resize } from '../scale/resize.ts';

/**
 * Where each part of a picture lies `distance` pictures later, or earlier if that is negative. The channel has a quad
 * for each 8x8 luma samples: (dx, dy) in samples of the half-size picture, the share of its contrast that the match
 * leaves unexplained, and 1 unless a cut or the clip's end lies between.
 */
export type Flow = (distance: number) => Channel;

export interface Search {
  /** The radius searched on the coarsest level, in its samples. */
  readonly reach: number;
  /** How many times each cell borrows from its neighbours. */
  readonly smoothness: number;
  /** The share of the coarse picture that is unexplained across a cut. */
  readonly cut: number;
}

/** This reach follows a fourteenth of the width in a picture. */
export const USUAL_SEARCH: Search = { reach: 3, smoothness: 1, cut: 0.3 };

const CELL = [4, 1] as const;

const search = defineKernel({
  name: 'motion_search',
  wgsl: window + searchWgsl,
  inputs: { picture: 'repeat', reference: 'array<f32>', coarser: 'repeat' },
  uniforms: { radius: 'i32' },
  block: CELL,
  cost: 100,
});
const refine = defineKernel({
  name: 'motion_refine',
  wgsl: tensor + window + refineWgsl,
  inputs: { guess: 'repeat', picture: 'array<f32>', reference: 'array<f32>' },
  uniforms: { steps: 'i32' },
  outputs: { flow: 'plane', firmness: 'plane' },
  cost: 30,
});
const settle = defineKernel({
  name: 'motion_settle',
  wgsl: tensor + settleWgsl,
  inputs: { flow: 'array<vec4f>', firmness: 'array<vec4f>' },
  block: CELL,
  cost: 10,
});
const link = defineKernel({
  name: 'motion_link',
  wgsl: linkWgsl,
  inputs: { flow: 'repeat', coarse: 'array<vec4f>' },
  outputs: { result: 'plane' },
  uniforms: { cut: 'f32' },
  threads: COLUMN,
});
const chain = defineKernel({
  name: 'motion_chain',
  wgsl: cells + chainWgsl,
  inputs: { nearer: 'repeat', flow: 'repeat' },
  block: CELL,
});
const invert = defineKernel({
  name: 'motion_invert',
  wgsl: cells + invertWgsl,
  inputs: { flow: 'repeat' },
  block: CELL,
});

/** The coarsest level is no wider than this. */
const COARSEST_WIDTH = 48;

/** A plane with a quad for each 4x4 samples. */
export const blocksOf = ({ width, height }: Size): Size => ({
  width: 4 * Math.ceil(width / 4),
  height: Math.ceil(height / 4),
});

function halved(clip: Clip): Clip {
  const [width, height] = [clip.format.width, clip.format.height].map((side) => Math.ceil(side / 2));
  return resize(withChannels(clip, [clip.channels[0]], { layout: 'gray' }), { width, height, kernel: BILINEAR });
}

/** A progressive clip's luma at half its size, then at a quarter, and so on. */
export function pyramidOf(pictures: Clip): Channel[] {
  const pyramid = [halved(pictures)];
  while (pyramid[0].format.width > COARSEST_WIDTH) pyramid.unshift(halved(pyramid[0]));
  return pyramid.map(({ channels }) => channels[0]).reverse();
}

/** One step serves a guess that is already within a fraction of a sample. */
export function refined(guess: Channel, picture: Channel, reference: Channel, steps = 1, smoothness = 1): Channel {
  const [flow, firmness] = computeAll(refine, { guess, picture, reference }, { steps });
  return iterate(flow, smoothness, (rough) => compute(settle, { flow: rough, firmness }, {}));
}

/** The flow from one pyramid to another, searched from coarse to fine. It is given for every level, the finest first. */
export function matched(
  pyramid: readonly Channel[],
  references: readonly Channel[],
  { reach, smoothness }: Omit<Search, 'cut'>,
): Channel[] {
  const levels = [fill({ width: 4, height: 1 }, pyramid[0].length, 0)];
  for (let level = pyramid.length - 1; level >= 0; level--) {
    const [picture, reference] = [pyramid[level], references[level]];
    const radius = levels.length === 1 ? reach : level === 0 ? 0 : 1;
    const guess = compute(search, { picture, reference, coarser: levels[0] }, { radius }, { size: blocksOf(picture) });
    levels.unshift(refined(guess, picture, reference, 2, smoothness));
  }
  return levels.slice(0, -1);
}

const unlinked = (frames: FrameRange, flow: Channel): Channel =>
  replaceRanges(flow, fill(flow, flow.length, 0), [frames]);

/** The flow to the next picture. */
function searched(pyramid: readonly Channel[], settings: Search): Channel {
  const neighbours = pyramid.map((picture) => offset(picture, 1));
  const levels = matched(pyramid, neighbours, settings);
  const [flow] = levels;
  const coarse = levels[pyramid.length - 1];
  const linked = compute(link, { flow, coarse }, { cut: settings.cut }, { cover: { width: 4, height: flow.height } });
  return unlinked([flow.length - 1, flow.length - 1], linked);
}

function remembered(flow: Flow): Flow {
  const known = new Map<number, Channel>();
  return (distance) => {
    const channel = known.get(distance) ?? flow(distance);
    known.set(distance, channel);
    return channel;
  };
}

/** The flow to a further picture, by following the vectors of those between. It is rougher than the flow's own. */
export function followed(flow: Flow, distance: number): Channel {
  const direction = Math.sign(distance);
  const nearer = distance - direction;
  return nearer === 0
    ? flow(distance)
    : compute(chain, { nearer: flow(nearer), flow: offset(flow(direction), nearer) }, {});
}

/**
 * All flows, from the one to the next picture. A longer reach follows its vectors, and refines the sum on `finest`.
 * The way back is the way on, inverted.
 */
function extended(finest: Channel, next: Channel): Flow {
  const flow: Flow = remembered((distance) => {
    if (distance === 1) return next;
    if (distance > 1) return refined(followed(flow, distance), finest, offset(finest, distance));
    return unlinked([0, -distance - 1], compute(invert, { flow: offset(flow(-distance), distance) }, {}));
  });
  return flow;
}

/** Searches a progressive clip's luma, from coarse to fine. */
export function estimateFlow(pictures: Clip, settings = USUAL_SEARCH): Flow {
  const levels = pyramidOf(pictures);
  return extended(levels[0], searched(levels, settings));
}

/** Fits a flow to a better version of its pictures, without searching again. */
export function refitFlow(flow: Flow, pictures: Clip): Flow {
  const [finest] = halved(pictures).channels;
  return extended(finest, refined(flow(1), finest, offset(finest, 1)));
}
