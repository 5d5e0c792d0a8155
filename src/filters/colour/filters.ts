import { sharpenColour } from './bleed.ts';
import { hueSaturation, levels, removeCast, whiteBalance } from './controls.ts';
import { convertColourFilter, setColourTags } from './convert.ts';

export const COLOUR = [
  sharpenColour,
  hueSaturation,
  levels,
  removeCast,
  whiteBalance,
  setColourTags,
  convertColourFilter,
];
