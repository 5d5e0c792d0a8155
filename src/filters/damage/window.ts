// The pictures that the network sees: a damaged field's repair, what that was made from, and the fields around it.
import wgsl from '#shaders/damage/neighbour.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { interleave, selectEvery } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withChannels } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isInterlaced } from '../../graph/format.ts';
import { fieldOf, woven } from '../fields/rows.ts';
import { compensate, motionOf } from '../motion/motion.ts';
import type { Repair } from './repair.ts';

/** In the network's order, which tools/restorer/network.py shares. */
export const INPUTS = [
  'repaired',
  'lines',
  'reference_1',
  'reference_2',
  'reference_3',
  'before_2',
  'before_1',
  'after_1',
  'after_2',
] as const;
const DISTANCES = [-2, -1, 1, 2];

const neighbour = defineKernel({
  name: 'neighbour',
  wgsl,
  inputs: { picture: 'repeat', difference: 'repeat', blocks: 'repeat' },
});

const paritiesOf = ({ format }: Clip): number[] => (format.fieldOrder === 'bff' ? [1, 0] : [0, 1]);

/** An interlaced clip's fields in the order of time, all of one height. */
function picturesOf(clip: Clip): Clip {
  if (!isInterlaced(clip.format)) return clip;
  const channels = clip.channels.map((frame) =>
    interleave(paritiesOf(clip).map((parity) => fieldOf(frame, parity, Math.ceil(frame.height / 2)))),
  );
  return withChannels(clip, channels, { fieldOrder: 'progressive' });
}

/** The inverse of `picturesOf`. */
export function framesOf({ channels }: Clip, like: Clip): Clip {
  if (!isInterlaced(like.format)) return withChannels(like, channels);
  return mapPlanes(like, ({ height }, plane) => {
    const [top, bottom] = paritiesOf(like).map((first) => selectEvery(channels[plane], 2, first));
    return woven(top, bottom, height);
  });
}

/** A clip of pictures for each of `INPUTS`. All of them line up with the first. */
export function windowOf({ result, workings }: Repair): Clip[] {
  const own = [result, ...workings].map(picturesOf);
  const motion = motionOf(own[0]);
  const neighbours = DISTANCES.map((distance) =>
    mapPlanes(own[0], (picture, plane) => {
      const moved = compensate(motion, plane, distance, plane === 0 ? 'sharp' : 'plain');
      return compute(neighbour, { picture, ...moved }, {});
    }),
  );
  return [...own, ...neighbours];
}
