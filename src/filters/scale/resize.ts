import { type Clip, withChannels } from '../../graph/clip.ts';
import { checkSize, type Format, planeSizes } from '../../graph/format.ts';
import { fill } from '../clip/fill.ts';
import { atSize, axesBetween, type Placement } from './geometry.ts';
import { CATROM, type ResamplingKernel } from './kernels.ts';
import { resampleAlong } from './resampler.ts';

export interface Resizing extends Placement, Partial<Pick<Format, 'width' | 'height' | 'layout' | 'siting'>> {
  readonly kernel?: ResamplingKernel;
}

/** Changes a clip's size, subsampling or position, and keeps the picture's shape on screen. Fields stay apart. */
export function resize(clip: Clip, resizing: Resizing): Clip {
  const input = clip.format;
  const { kernel = CATROM, layout = input.layout, siting = input.siting } = resizing;
  const { width = input.width, height = input.height } = kernel.keepsSize ? input : resizing;
  checkSize({ width, height });
  const output: Format = { ...atSize(input, { width, height }), layout, siting };
  const channels = planeSizes(output).map((size, plane) => {
    const source = clip.channels.at(plane);
    return source
      ? resampleAlong(source, axesBetween(input, output, plane, resizing), kernel)
      : fill(size, clip.length, 0);
  });
  return withChannels(clip, channels, output);
}
