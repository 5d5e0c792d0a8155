// Steps that treat a rectangle apart from the rest of the picture.
import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { isChroma, LARGEST_SIDE, type Size } from '../../graph/format.ts';
import { concerning, Refusal } from '../../graph/refusal.ts';
import { checkSomethingIsLeft, checkWholeChroma, marginParameters, type Margins } from '../clip/crop.ts';
import { cornerIn, overlay } from '../clip/overlay.ts';
import { spanOf } from '../clip/span.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { otherClip, planes } from '../parameters.ts';

/** In luma samples. */
export interface Rectangle extends Size {
  readonly left: number;
  readonly top: number;
}

/** A value, or an expression in x. */
type Fill = number | string;

interface Fills {
  /** The input's samples unless given. */
  readonly replace_in?: Fill;
  /** The plane's lowest value unless given. */
  readonly replace_out?: Fill;
  readonly planes?: readonly number[];
}

const within = ({ width, height }: Size, { left, right, top, bottom }: Margins): Rectangle => ({
  left,
  top,
  width: width - left - right,
  height: height - top - bottom,
});

/** One plane of `inside` within the rectangle, and of `outside` elsewhere. An edge in a chroma sample moves left or up. */
function split({ format }: Clip, plane: number, area: Rectangle, inside: Channel, outside: Channel): Channel {
  const [left, top] = cornerIn(format.layout, plane, [area.left, area.top]).map(Math.floor);
  const end = [area.left + area.width, area.top + area.height] as const;
  // The last chroma sample of an odd-sized picture goes with the last luma sample.
  const [right, bottom] = cornerIn(format.layout, plane, end).map((edge, axis) =>
    end[axis] >= [format.width, format.height][axis] ? Math.ceil(edge) : Math.floor(edge),
  );
  const text = 'X $left >= X $right < * Y $top >= * Y $bottom < * y x ?';
  return formula([outside, inside], text, { left, top, right, bottom });
}

export function fillRegion(clip: Clip, area: Rectangle, { replace_in, replace_out, planes }: Fills): Clip {
  return mapPlanes(
    clip,
    (channel, plane) => {
      const filled = (name: string, fill: Fill): Channel =>
        typeof fill === 'number'
          ? formula([channel], '$fill', { fill })
          : concerning(name, () => formula([channel], fill, {}, { isChroma: isChroma(clip.format, plane) }));
      const outside = filled('replace_out', replace_out ?? spanOf(clip.format, plane)[0]);
      return split(clip, plane, area, filled('replace_in', replace_in ?? 'x'), outside);
    },
    planes,
  );
}

export const extent = z
  .int()
  .min(1)
  .max(LARGEST_SIDE)
  .meta({ examples: [32] });
export const distance = z.int().min(0).max(LARGEST_SIDE);

const fill = z.union([z.number().min(-1e6).max(1e6), z.string()]).optional();
const fills = {
  replace_in: fill.describe('A value, or a formula in x, for the inside. It stays as it is unless given.'),
  replace_out: fill.describe('The same for the outside. The lowest value of each plane unless given.'),
  planes,
};

export const regionRelMask = defineFilter({
  name: 'region_rel_mask',
  title: 'Blank the margins',
  group: 'Masks and mixing',
  summary: 'Keeps a mask or a picture inside four margins, and blanks it outside them.',
  parameters: { ...marginParameters('that lie outside'), ...fills },
  build: (clip, parameters) => fillRegion(clip, within(clip.format, parameters), parameters),
});

export const regionAbsMask = defineFilter({
  name: 'region_abs_mask',
  title: 'Blank all but a rectangle',
  group: 'Masks and mixing',
  summary: 'Keeps a mask or a picture inside a rectangle, and blanks it outside.',
  parameters: {
    width: extent.describe("The rectangle's width."),
    height: extent.describe("The rectangle's height."),
    left: distance.default(0).describe('Its distance from the left edge.'),
    top: distance.default(0).describe('Its distance from the top edge.'),
    ...fills,
  },
  build: (clip, parameters) => fillRegion(clip, parameters, parameters),
});

export const rektPartial = defineFilter({
  name: 'rekt_partial',
  title: 'Filter only a region',
  group: 'Masks and mixing',
  summary: 'Takes the part inside four margins from a filtered clip, and keeps the rest.',
  parameters: {
    filtered: otherClip.describe(
      'The whole picture, filtered. To save work, it may be cropped by the same margins first.',
    ),
    ...marginParameters('to keep'),
  },
  build(clip, { filtered, ...margins }) {
    const { format } = clip;
    checkSomethingIsLeft(format, margins);
    checkWholeChroma(format, margins);
    const area = within(format, margins);
    const shape = ({ width, height }: Size, layout = format.layout): string => `${width}x${height} ${layout}`;
    const given = shape(filtered.format, filtered.format.layout);
    if (given !== shape(format) && given !== shape(area)) {
      throw new Refusal(`filtered is ${given}; it must be ${shape(format)}, or ${shape(area)} like the region.`);
    }
    return mapPlanes(clip, (channel, plane) =>
      given === shape(format)
        ? split(clip, plane, area, filtered.channels[plane], channel)
        : overlay(channel, filtered.channels[plane], cornerIn(format.layout, plane, [area.left, area.top])),
    );
  },
});
