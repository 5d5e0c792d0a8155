// Where the samples of one format lie among those of another.
import { type Format, isInterlaced, planeSizes, type Size, SUBSAMPLING } from '../../graph/format.ts';
import { ratio, times } from '../../graph/ratio.ts';
import { forPlane, type PerPlane } from '../parameters.ts';
import type { Axes, Region } from './resampler.ts';
import type { BorderHandling } from './weights.ts';

/** Positive moves the picture up or left. In luma samples, but if either is a list, both are in each plane's own. */
export type Shift = readonly [top: PerPlane<number>, left: PerPlane<number>];

export interface Placement {
  /** The part of the input that fills the output, in luma samples. The whole of it unless given. */
  readonly region?: Region;
  readonly shift?: Shift;
  readonly border?: BorderHandling;
}

/** Where a plane's samples lie along one direction, in luma samples: sample j is at `first + j * pitch`. */
interface Grid {
  readonly count: number;
  readonly extent: number;
  readonly first: number;
  readonly pitch: number;
}

export function gridsOf(format: Format, plane: number): readonly [across: Grid, down: Grid] {
  const { width, height } = planeSizes(format)[plane];
  const [across, down] = plane === 0 ? [1, 1] : SUBSAMPLING[format.layout];
  return [
    { count: width, extent: format.width, pitch: across, first: format.siting === 'center' ? across / 2 : 0.5 },
    { count: height, extent: format.height, pitch: down, first: format.siting === 'top_left' ? 0.5 : down / 2 },
  ];
}

export const wholeOf = ({ width, height }: Size): Region => ({ left: 0, top: 0, width, height });

/** A region of another size, around the same middle. */
export function centredIn(outer: Region, { width, height }: Size): Region {
  return { left: outer.left + (outer.width - width) / 2, top: outer.top + (outer.height - height) / 2, width, height };
}

/** The region that puts the output's first and last samples, rather than its edges, on those of `region`. */
export function matchingCentres(region: Region, output: Size): Region {
  const span = (from: number, to: number): number => (from > 1 && to > 1 ? (to * (from - 1)) / (to - 1) : from);
  return centredIn(region, { width: span(region.width, output.width), height: span(region.height, output.height) });
}

/** The format at another size, with pixels that keep the picture's shape on screen. */
export function atSize(format: Format, { width, height }: Size): Format {
  const pixelAspect = times(format.pixelAspect, ratio(format.width * height, format.height * width));
  return { ...format, width, height, pixelAspect };
}

export function axesBetween(input: Format, output: Format, plane: number, placement: Placement): Axes {
  const { region = wholeOf(input), shift = [0, 0], border } = placement;
  const inLumaSamples = shift.every((part) => typeof part === 'number');
  const [inputs, outputs] = [gridsOf(input, plane), gridsOf(output, plane)];
  const [across, down] = [
    { start: region.left, span: region.width, moved: forPlane(shift[1], plane) },
    { start: region.top, span: region.height, moved: forPlane(shift[0], plane) },
  ].map(({ start, span, moved }, direction) => {
    const [from, to] = [inputs[direction], outputs[direction]];
    const zoom = span / to.extent;
    const step = (to.pitch * zoom) / from.pitch;
    const distance = start + moved * (inLumaSamples ? 1 : from.pitch) + to.first * zoom - from.first;
    return { from: from.count, to: to.count, origin: distance / from.pitch + (1 - step) / 2, step, border };
  });
  return [across, isInterlaced(input) ? { ...down, field: 'own' } : down];
}
