import { crop } from './clip/crop.ts';
import { hueSaturation, levels, whiteBalance } from './colour/controls.ts';
import { denoise } from './denoise/denoise.ts';
import { bwdif } from './fields/bwdif.ts';
import { setFieldOrder } from './fields/set-order.ts';
import type { Filter } from './filter.ts';
import { clense } from './rank/clense.ts';
import { removeGrain } from './rank/remove-grain.ts';
import { scale, shift } from './scale/scale.ts';

const ALL = [
  bwdif,
  setFieldOrder,
  denoise,
  removeGrain,
  clense,
  levels,
  hueSaturation,
  whiteBalance,
  crop,
  scale,
  shift,
];

/** Every filter that a recipe may name. */
export const FILTERS: ReadonlyMap<string, Filter> = new Map(ALL.map((filter) => [filter.name, filter]));
