// A rectangular mask, and the steps that patch a picture through one.
import { z } from 'zod';
import { remap, replaceRanges } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { boxBlur, gaussBlur } from '../blur/blur.ts';
import { checkFrames, frameNumber, slice } from '../clip/cut.ts';
import { fill } from '../clip/fill.ts';
import { planeOf } from '../clip/planes.ts';
import { spanOf } from '../clip/span.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip, planes } from '../parameters.ts';
import { mergeByMask } from './merge.ts';
import { distance, extent, fillRegion } from './region.ts';

type Box = readonly [width: number, height: number, left: number, top: number];

/** One frame, so that the mask and all that is made of it are computed once. */
function stillMask(clip: Clip, [width, height, left, top]: Box, invert = false, planes?: readonly number[]): Clip {
  const { format } = clip;
  if (left + width > format.width || top + height > format.height) {
    throw new Refusal(
      `the rectangle of ${width}x${height} at ${left}, ${top} reaches outside the ${format.width}x${format.height} picture.`,
    );
  }
  const blank = mapPlanes(clip, (channel, plane) => fill(channel, 1, spanOf(format, plane)[0]));
  const fills = invert ? { replace_out: 1 } : { replace_in: 1 };
  return fillRegion(blank, { left, top, width, height }, { ...fills, planes });
}

const heldFor = (still: Clip, length: number): Clip => mapPlanes(still, (channel) => slice(channel, 0, length));

const invert = z.boolean().default(false).describe('Chooses all that lies outside the rectangle.');
const box = z
  .tuple([
    extent.meta({ title: 'Width' }),
    extent.meta({ title: 'Height' }),
    distance.meta({ title: 'Left' }),
    distance.meta({ title: 'Top' }),
  ])
  .meta({ title: 'Rectangle', examples: [[32, 32, 0, 0]] })
  .describe("The rectangle's width and height, and its distance from the left and the top edge.");

export const squaremask = defineFilter({
  name: 'squaremask',
  title: 'Rectangle mask',
  group: 'Masks and mixing',
  summary: 'Replaces the picture with a white rectangle on black, for use as a mask.',
  parameters: {
    width: extent.describe("The rectangle's width."),
    height: extent.describe("The rectangle's height."),
    offset_x: distance.describe('Its distance from the left edge.'),
    offset_y: distance.describe('Its distance from the top edge.'),
    invert,
    force_gray: z.boolean().default(true).describe("Makes a gray mask. Otherwise it has the input's planes."),
    planes: planes.describe('The planes to draw in; the others are blank. All of them unless given.'),
  },
  build(clip, { width, height, offset_x, offset_y, invert, force_gray, planes }) {
    const mask = stillMask(force_gray ? planeOf(clip, 0) : clip, [width, height, offset_x, offset_y], invert, planes);
    return heldFor(mask, clip.length);
  },
});

export const replaceSquaremask = defineFilter({
  name: 'replace_squaremask',
  title: 'Patch a rectangle',
  group: 'Masks and mixing',
  summary: 'Replaces a rectangle of the picture with the same part of another clip.',
  parameters: {
    clipb: otherClip.meta({ title: 'Other clip' }).describe('The clip that the patch comes from.'),
    mask_params: box,
    blur_sigma: z
      .number()
      .min(0)
      .max(32)
      .optional()
      .describe(
        "Softens the patch's edge. A whole number is the radius of a box blur, and any other a Gaussian's sigma.",
      ),
    invert,
    show_mask: z.boolean().default(false).describe('Shows the mask in place of the picture.'),
  },
  build(clip, { clipb, mask_params, blur_sigma = 0, invert, show_mask }) {
    checkAlike(clip, { clipb });
    const mask = mapPlanes(stillMask(planeOf(clip, 0), mask_params, invert), (sharp) =>
      Number.isInteger(blur_sigma) ? boxBlur(sharp, blur_sigma) : gaussBlur(sharp, blur_sigma),
    );
    return show_mask ? heldFor(mask, clip.length) : mergeByMask(clip, clipb, mask.channels[0]);
  },
});

export const freezeReplaceSquaremask = defineFilter({
  name: 'freeze_replace_squaremask',
  title: 'Freeze a patched frame',
  group: 'Masks and mixing',
  summary: 'Patches a rectangle of one frame, and holds that picture over a stretch. The sound runs on.',
  parameters: {
    insert: otherClip.describe('The clip that the patch comes from.'),
    mask_params: box,
    frame: frameNumber.describe('The frame to patch and hold.'),
    frame_range: z
      .tuple([frameNumber.meta({ title: 'First' }), frameNumber.meta({ title: 'Last' })])
      .describe('The first and the last frame that show it.'),
  },
  build(clip, { insert, mask_params, frame, frame_range: [first, last] }) {
    checkAlike(clip, { insert });
    checkFrames(clip, { frame, 'the end of frame_range': last });
    if (first > last) throw new Refusal(`frame_range is [${first}, ${last}], which ends before it starts.`);
    const patched = mergeByMask(clip, insert, stillMask(planeOf(clip, 0), mask_params).channels[0]);
    return mapPlanes(clip, (channel, plane) => {
      const still = patched.channels[plane];
      const frozen = remap([still], clip.length, ['freeze', frame], () => still.at(frame));
      return replaceRanges(channel, frozen, [[first, last]]);
    });
  },
});
