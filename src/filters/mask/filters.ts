import { maxPlanes } from './max-planes.ts';
import { makeDiff, maskedMerge, merge, mergeDiff } from './merge.ts';
import { normalizeMask } from './normalize.ts';
import { regionAbsMask, regionRelMask, rektPartial } from './region.ts';
import { freezeReplaceSquaremask, replaceSquaremask, squaremask } from './square.ts';

export const MASK = [
  merge,
  maskedMerge,
  makeDiff,
  mergeDiff,
  squaremask,
  regionRelMask,
  regionAbsMask,
  rektPartial,
  replaceSquaremask,
  freezeReplaceSquaremask,
  maxPlanes,
  normalizeMask,
];
