// Between R, G and B and luma with colour differences.
import type { Channel } from '../../graph/channel.ts';
import { type Clip, withChannels } from '../../graph/clip.ts';
import { type Layout, LUMA_WEIGHTS, type Matrix } from '../../graph/format.ts';
import { formula } from '../expr/formula.ts';
import type { ResamplingKernel } from '../scale/kernels.ts';
import { resize } from '../scale/resize.ts';
import { inverse, type Mix, mixed, product } from './mix.ts';

function yuvFromRgb(matrix: Matrix): Mix {
  const [red, blue] = LUMA_WEIGHTS[matrix];
  const luma = [red, 1 - red - blue, blue];
  const difference = (primary: number): number[] =>
    luma.map((share, index) => (Number(index === primary) - share) / (2 - 2 * luma[primary]));
  return [luma, difference(2), difference(0)];
}

export const rgbFromYuv = (matrix: Matrix): Mix => inverse(yuvFromRgb(matrix));

/** `kernel` brings chroma to the size of luma. */
export function toRgb(clip: Clip, kernel?: ResamplingKernel): Clip {
  if (clip.format.layout === 'rgb') return clip;
  const { channels } = resize(clip, { layout: '4:4:4', kernel });
  return withChannels(clip, mixed(channels, rgbFromYuv(clip.format.matrix)), { layout: 'rgb' });
}

/** The clip in any layout. It comes from or goes to R, G and B by its own matrix. */
export function withLayout(clip: Clip, layout: Layout, kernel?: ResamplingKernel): Clip {
  if (layout === 'rgb') return toRgb(clip, kernel);
  if (clip.format.layout !== 'rgb') return resize(clip, { layout, kernel });
  const channels = mixed(clip.channels, yuvFromRgb(clip.format.matrix));
  return resize(withChannels(clip, channels, { layout: '4:4:4' }), { layout, kernel });
}

/**
 * The same colours under another matrix, with nothing clamped. Gray stays gray under every matrix, so the new chroma
 * depends on the old alone and is not resampled. Only its share in luma is.
 */
export function convertMatrix(clip: Clip, matrix: Matrix): Clip {
  const { layout, matrix: own } = clip.format;
  if (matrix === own || layout === 'gray' || layout === 'rgb') return withChannels(clip, clip.channels, { matrix });
  const [luma, ...chroma] = clip.channels;
  const [share, cb, cr] = product(yuvFromRgb(matrix), rgbFromYuv(own)).map(([, blue, red]): Channel =>
    formula(chroma, 'x $blue * y $red * +', { blue, red }),
  );
  const [, wholeShare] = resize(withChannels(clip, [luma, share, share]), { layout: '4:4:4' }).channels;
  return withChannels(clip, [formula([luma, wholeShare], 'x y +'), cb, cr], { matrix });
}
