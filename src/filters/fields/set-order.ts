import { z } from 'zod';
import { withFormat } from '../../graph/clip.ts';
import { defineFilter } from '../filter.ts';

export const setFieldOrder = defineFilter({
  name: 'set_field_order',
  title: 'Correct the field order',
  group: 'Interlacing',
  summary: 'Tells later steps whether the clip is interlaced, and which field comes first. No pixel changes.',
  parameters: {
    field_based: z
      .enum(['progressive', 'tff', 'bff'])
      .describe('Not interlaced, top field first, or bottom field first.'),
  },
  build: (clip, { field_based }) => withFormat(clip, { fieldOrder: field_based }),
});
