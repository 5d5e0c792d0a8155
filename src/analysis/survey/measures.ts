import { blankMeasure } from './blank.ts';
import { fieldsMeasure } from './fields.ts';
import { levelsMeasure } from './levels.ts';
import { likenessMeasure } from './likeness.ts';
import type { Columns } from './measure.ts';
import { noiseMeasure } from './noise.ts';

/** What the survey of a tape measures. One more line here adds a column to the pass and to its cache. */
export const MEASURES = {
  blank: blankMeasure,
  likeness: likenessMeasure,
  fields: fieldsMeasure,
  levels: levelsMeasure,
  noise: noiseMeasure,
};

export type Readings = Columns<keyof typeof MEASURES>;
