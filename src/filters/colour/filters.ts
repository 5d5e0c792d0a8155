import { sharpenColour } from './bleed.ts';
import { hueSaturation, levels, whiteBalance } from './controls.ts';
import { convertColourFilter, setColourTags } from './convert.ts';

export const COLOUR = [sharpenColour, hueSaturation, levels, whiteBalance, setColourTags, convertColourFilter];
