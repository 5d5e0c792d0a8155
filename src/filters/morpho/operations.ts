// The operations that take a shape, as compositions of `maximum` and `minimum`.
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { type NominalRange, nominalRange } from '../../graph/format.ts';
import { binomialBlur, blurChannel } from '../blur/blur.ts';
import { passesOf } from '../blur/convolve.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter, type Filter } from '../filter.ts';
import { iterate } from '../iterate.ts';
import { closing, type Extreme, limited, maximum, minimum, morph, type Morphing, opening } from './morphology.ts';
import { reachOf, SHAPED, type Shaped, shapeOf, THREE_BY_THREE } from './parameters.ts';

type Options = Shaped & Morphing & NominalRange;
type Operation = (source: Channel, options: Options) => Channel;

const minus = (a: Channel, b: Channel): Channel => formula([a, b], 'x y -');

/** Moves each sample to the mean of its neighbours, where that lies on the `extreme` side of it. */
function flate(source: Channel, extreme: Extreme, shaped: Shaped = { iterations: 1 }): Channel {
  const [radius, mode] = reachOf(shaped);
  const means = shaped.coords?.length
    ? [{ matrix: shapeOf(shaped).flat() }]
    : passesOf(mode).map((way) => ({ matrix: 'mean_no_center' as const, radius, mode: way }));
  return iterate(source, shaped.iterations, (start) =>
    means.reduce((channel, mean) => {
      const moved = formula([blurChannel(channel, mean), channel], `x y ${extreme}`);
      return limited(moved, channel, extreme, shaped);
    }, start),
  );
}

/** One side of an outline. As in vs-jetpack, a single iteration stays within the nominal range. */
function side(source: Channel, extreme: Extreme, options: Options): Channel {
  if (options.iterations !== 1) return morph(source, extreme, options);
  const { low, high, multiply = 1 } = options;
  const moved = morph(source, extreme, { ...options, multiply: undefined });
  return formula([moved], 'x $low max $high min $multiply *', { low, high, multiply });
}

const gradient: Operation = (source, options) => minus(side(source, 'max', options), side(source, 'min', options));
const outerHat: Operation = (source, options) => minus(side(source, 'max', options), source);
const innerHat: Operation = (source, options) => minus(source, side(source, 'min', options));
const topHat: Operation = (source, options) => minus(source, opening(source, options));
const bottomHat: Operation = (source, options) => minus(closing(source, options), source);

const growMask: Operation = (source, { multiply, ...options }) => {
  const once = { ...options, iterations: 1 };
  const halo = binomialBlur(outerHat(maximum(closing(source, once), once), options));
  return multiply ? formula([halo], 'x $multiply *', { multiply }) : halo;
};

function declare(
  name: string,
  operation: Operation,
  title: string,
  summary: string,
  parameters: typeof THREE_BY_THREE = SHAPED,
): Filter {
  return defineFilter({
    name,
    title,
    group: 'Grow and shrink',
    summary,
    parameters,
    build(clip, { planes, ...shaped }) {
      const options = { ...shaped, shape: shapeOf(shaped) };
      return mapPlanes(
        clip,
        (source, plane) => operation(source, { ...options, ...nominalRange(clip.format, plane) }),
        planes,
      );
    },
  });
}

const inflate: Operation = (source, options) => flate(source, 'max', options);
const deflate: Operation = (source, options) => flate(source, 'min', options);

export const OPERATIONS = [
  declare('maximum', maximum, 'Brightest neighbour', 'Spreads bright areas by one pixel.', THREE_BY_THREE),
  declare('minimum', minimum, 'Darkest neighbour', 'Spreads dark areas by one pixel.', THREE_BY_THREE),
  declare('dilation', maximum, 'Dilate', 'Spreads bright areas by a radius or a shape.'),
  declare('erosion', minimum, 'Erode', 'Spreads dark areas by a radius or a shape.'),
  declare('inflate', inflate, 'Feather outwards', 'Softens the edges of bright areas, and darkens nothing.'),
  declare('deflate', deflate, 'Feather inwards', 'Softens the edges of bright areas, and brightens nothing.'),
  declare('closing', closing, 'Fill small holes', 'Fills dark gaps narrower than the shape, and keeps the rest.'),
  declare('opening', opening, 'Remove small spots', 'Erases bright spots narrower than the shape, and keeps the rest.'),
  declare('gradient', gradient, 'Outline', 'Draws a band along both sides of every edge.'),
  declare('outer_hat', outerHat, 'Outline outside', 'Draws a band just outside bright areas.'),
  declare('inner_hat', innerHat, 'Outline inside', 'Draws a band just inside bright areas.'),
  declare('top_hat', topHat, 'Find small spots', 'Keeps only the bright details narrower than the shape.'),
  declare('white_hat', topHat, 'Find small spots (white hat)', 'Another name for top_hat: keeps small bright details.'),
  declare('bottom_hat', bottomHat, 'Find small holes', 'Marks the dark details narrower than the shape.'),
  declare(
    'black_hat',
    bottomHat,
    'Find small holes (black hat)',
    'Another name for bottom_hat: marks small dark details.',
  ),
  declare(
    'grow_mask',
    growMask,
    'Halo around a mask',
    'Draws a soft band a little way outside a mask, where halos lie.',
  ),
];
