import { z } from 'zod';
import { DETECTOR_NAMES, RIDGE_DETECTOR_NAMES } from '../edge/detectors.ts';
import { edgemask, FINISHING, ridgemask } from '../edge/filters.ts';
import { defineFilter } from '../filter.ts';

export const normalizeMask = defineFilter({
  name: 'normalize_mask',
  title: 'Edge or line mask',
  group: 'Find edges',
  summary: 'Makes a mask of the edges, or of the dark lines, with any detector.',
  parameters: {
    mask: z
      .enum([...DETECTOR_NAMES, 'min_max'])
      .meta({ title: 'Detector', examples: ['sobel'] })
      .describe('Any detector of "edgemask".'),
    ridge: z
      .boolean()
      .default(false)
      .describe('Marks the middle of dark lines in place of edges, if the detector can.'),
    ...FINISHING,
  },
  build(clip, { mask, ridge, ...finishing }, supplies) {
    const filter = ridge && RIDGE_DETECTOR_NAMES.some((name) => name === mask) ? ridgemask : edgemask;
    return filter.build(clip, filter.schema.parse({ detector: mask, ...finishing }), supplies);
  },
});
