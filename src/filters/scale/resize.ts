import { type Clip, withChannels } from '../../graph/clip.ts';
import { checkSize, type Format, isInterlaced, planeSizes, SUBSAMPLING } from '../../graph/format.ts';
import { ratio, times } from '../../graph/ratio.ts';
import { fill } from '../clip/fill.ts';
import { forPlane, type PerPlane } from '../parameters.ts';
import { CATROM, type ResamplingKernel } from './kernels.ts';
import { resample } from './resampler.ts';
import type { Axis } from './weights.ts';

/** Positive moves the picture up or left. In luma samples, but if either is a list, both are in each plane's own. */
export type Shift = readonly [top: PerPlane<number>, left: PerPlane<number>];

export interface Resizing extends Partial<Pick<Format, 'width' | 'height' | 'layout' | 'siting'>> {
  readonly kernel?: ResamplingKernel;
  readonly shift?: Shift;
}

/** Where a plane's samples lie along one direction, in luma samples: sample j is at `first + j * pitch`. */
interface Grid {
  readonly count: number;
  readonly extent: number;
  readonly first: number;
  readonly pitch: number;
}

function gridsOf(format: Format, plane: number): readonly [across: Grid, down: Grid] {
  const { width, height } = planeSizes(format)[plane];
  const [across, down] = plane === 0 ? [1, 1] : SUBSAMPLING[format.layout];
  return [
    { count: width, extent: format.width, pitch: across, first: format.siting === 'center' ? across / 2 : 0.5 },
    { count: height, extent: format.height, pitch: down, first: format.siting === 'top_left' ? 0.5 : down / 2 },
  ];
}

/** `shift` is in the input plane's samples. */
function axisBetween(input: Grid, output: Grid, shift: number, fields: number): Axis {
  const zoom = input.extent / output.extent;
  const step = (output.pitch * zoom) / input.pitch;
  const origin = shift + (output.first * zoom - input.first) / input.pitch + (1 - step) / 2;
  return { from: input.count, to: output.count, origin, step, fields };
}

/** Changes a clip's size, subsampling or position, and keeps the picture's shape on screen. Fields stay apart. */
export function resize(clip: Clip, { kernel = CATROM, shift = [0, 0], ...changes }: Resizing): Clip {
  const input = clip.format;
  const { width = input.width, height = input.height, layout = input.layout, siting = input.siting } = changes;
  checkSize({ width, height });
  const pixelAspect = times(input.pixelAspect, ratio(input.width * height, input.height * width));
  const output: Format = { ...input, width, height, layout, siting, pixelAspect };
  const inLumaSamples = shift.every((part) => typeof part === 'number');

  const channels = planeSizes(output).map((size, plane) => {
    const source = clip.channels.at(plane);
    if (!source) return fill(size, clip.length, 0);
    const [from, to] = [gridsOf(input, plane), gridsOf(output, plane)];
    const [left, top] = [shift[1], shift[0]].map(
      (part, direction) => forPlane(part, plane) / (inLumaSamples ? from[direction].pitch : 1),
    );
    const down = axisBetween(from[1], to[1], top, isInterlaced(input) ? 2 : 1);
    return resample(source, axisBetween(from[0], to[0], left, 1), down, kernel);
  });
  return withChannels(clip, channels, output);
}
