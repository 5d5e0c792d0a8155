import { BLUR } from './blur/filters.ts';
import { CADENCE } from './cadence/filters.ts';
import { CLIP } from './clip/filters.ts';
import { COLOUR } from './colour/filters.ts';
import { DAMAGE } from './damage/filters.ts';
import { DENOISE } from './denoise/filters.ts';
import { DEPTH } from './depth/filters.ts';
import { DESCALE } from './descale/filters.ts';
import { EDGE } from './edge/filters.ts';
import { EXPR } from './expr/filters.ts';
import { FIELDS } from './fields/filters.ts';
import { LEARNED } from './learned/filters.ts';
import { MASK } from './mask/filters.ts';
import { MORPHO } from './morpho/filters.ts';
import { MOTION } from './motion/filters.ts';
import { NNEDI3 } from './nnedi3/filters.ts';
import { RANK } from './rank/filters.ts';
import { SCALE } from './scale/filters.ts';
import { SCENES } from './scenes/filters.ts';
import { SHARP } from './sharp/filters.ts';
import type { Filter } from './filter.ts';

const FAMILIES = [
  MOTION,
  DAMAGE,
  EXPR,
  FIELDS,
  CADENCE,
  NNEDI3,
  DENOISE,
  RANK,
  SHARP,
  BLUR,
  MORPHO,
  EDGE,
  COLOUR,
  CLIP,
  DEPTH,
  MASK,
  SCENES,
  SCALE,
  DESCALE,
  LEARNED,
];

/** Every filter that a recipe may name. */
export const FILTERS: ReadonlyMap<string, Filter> = new Map(FAMILIES.flat().map((filter) => [filter.name, filter]));
