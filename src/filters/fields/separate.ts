import { z } from 'zod';
import { interleave, offset, selectEvery } from '../../graph/channel.ts';
import { withChannels } from '../../graph/clip.ts';
import { checkSize, planeSizes, SUBSAMPLING } from '../../graph/format.ts';
import { times } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { fieldParameters, isTopFirst } from './order.ts';
import { fieldOf, woven } from './rows.ts';

export const separateFields = defineFilter({
  name: 'separate_fields',
  title: 'Split into fields',
  group: 'Interlacing',
  summary: 'Makes each field a frame of half the height, at twice the rate, so that any filter can work on it.',
  parameters: { tff: fieldParameters.tff },
  build(clip, { tff }) {
    const { height, layout, rate, pixelAspect } = clip.format;
    const unit = 2 * SUBSAMPLING[layout][1];
    if (height % unit !== 0) {
      throw new Refusal(
        `the height is ${height}; for a ${layout} clip to have two equal fields it must be a multiple of ${unit}. Crop it first.`,
      );
    }
    const parities = isTopFirst(clip, tff) ? [0, 1] : [1, 0];
    const channels = clip.channels.map((frame) => interleave(parities.map((parity) => fieldOf(frame, parity))));
    return withChannels(clip, channels, {
      fieldOrder: 'progressive',
      rate: times(rate, [2, 1]),
      pixelAspect: times(pixelAspect, [1, 2]),
    });
  },
});

export const weave = defineFilter({
  name: 'weave',
  title: 'Weave fields together',
  group: 'Interlacing',
  summary: 'Joins each pair of frames as the two fields of one interlaced frame, at half the rate.',
  parameters: {
    tff: z.boolean().meta({ title: 'Top field first' }).describe('Whether the first of each pair is the top field.'),
  },
  build(clip, { tff }) {
    const format = { ...clip.format, height: 2 * clip.format.height };
    checkSize(format);
    const channels = planeSizes(format).map(({ height }, plane) => {
      // A last frame without a partner is both of its fields.
      const [first, second] = [0, 1].map((index) => selectEvery(offset(clip.channels[plane], index), 2, 0));
      return tff ? woven(first, second, height) : woven(second, first, height);
    });
    return withChannels(clip, channels, {
      fieldOrder: tff ? 'tff' : 'bff',
      rate: times(format.rate, [1, 2]),
      pixelAspect: times(format.pixelAspect, [2, 1]),
    });
  },
});
