import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withChannels } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { expr, formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip, perPlane, planes } from '../parameters.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { resize } from '../scale/resize.ts';

/** `under` where the mask is 0 or less, and `over` where it is 1 or more. */
const blend = (under: Channel, over: Channel, mask: Channel): Channel =>
  formula([under, over, mask], 'x y z 0 1 clamp lerp');

/** A mask of the luma's size, brought to the size and the siting of each of the clip's planes. */
export function forEachPlane(clip: Clip, mask: Channel): readonly Channel[] {
  const full = withChannels(clip, [mask, mask, mask], { layout: '4:4:4' });
  return resize(full, { layout: clip.format.layout, kernel: BILINEAR }).channels;
}

/** Blends each plane by its own plane of a clip, or all of them by one channel of the luma's size. */
export function mergeByMask(clip: Clip, over: Clip, mask: Clip | Channel, planes?: readonly number[]): Clip {
  const masks = 'channels' in mask ? mask.channels : forEachPlane(clip, mask);
  return mapPlanes(clip, (channel, plane) => blend(channel, over.channels[plane], masks[plane]), planes);
}

export const maskedMerge = defineFilter({
  name: 'masked_merge',
  title: 'Mix through a mask',
  group: 'Masks and mixing',
  summary: 'Shows another clip where a mask is white, and keeps the picture where it is black.',
  parameters: {
    clipb: otherClip.meta({ title: 'Other clip' }).describe('The clip that shows through.'),
    mask: otherClip.describe('0 or less keeps the input, and 1 or more shows only the other clip.'),
    first_plane: z.boolean().default(false).describe("The mask's first plane serves every plane, as a gray mask does."),
    planes,
  },
  build(clip, { clipb, mask, first_plane, planes }) {
    const isShared = first_plane || mask.format.layout === 'gray';
    checkAlike(clip, { clipb, mask: isShared ? undefined : mask });
    const [size, maskSize] = [clip, mask].map(({ format }) => `${format.width}x${format.height}`);
    if (maskSize !== size) throw new Refusal(`mask is ${maskSize}; it must be ${size}, like the step's input.`);
    return mergeByMask(clip, clipb, isShared ? mask.channels[0] : mask, planes);
  },
});

export const merge = defineFilter({
  name: 'merge',
  title: 'Mix with another clip',
  group: 'Masks and mixing',
  summary: 'Blends another clip in evenly. Mixing with the source weakens the steps before.',
  parameters: {
    clipb: otherClip.meta({ title: 'Other clip' }).describe('The clip to blend in.'),
    weight: perPlane(z.number().min(0).max(1)).default(0.5).describe("The other clip's share of the result."),
  },
  build(clip, { clipb, weight }) {
    checkAlike(clip, { clipb });
    return expr([clip, clipb], 'x y $weight lerp', { weight });
  },
});

export const makeDiff = defineFilter({
  name: 'make_diff',
  title: 'Subtract another clip',
  group: 'Masks and mixing',
  summary: 'Leaves only what differs from another clip, centred on 0, to be filtered and added back.',
  parameters: { clipb: otherClip.meta({ title: 'Other clip' }).describe('The clip to subtract.'), planes },
  build(clip, { clipb, planes }) {
    checkAlike(clip, { clipb });
    return expr([clip, clipb], 'x y -', {}, { planes });
  },
});

export const mergeDiff = defineFilter({
  name: 'merge_diff',
  title: 'Add a difference back',
  group: 'Masks and mixing',
  summary: 'Adds another clip to the picture, such as the detail that a subtraction took out.',
  parameters: { clipb: otherClip.meta({ title: 'Other clip' }).describe('The clip to add.'), planes },
  build(clip, { clipb, planes }) {
    checkAlike(clip, { clipb });
    return expr([clip, clipb], 'x y +', {}, { planes });
  },
});
