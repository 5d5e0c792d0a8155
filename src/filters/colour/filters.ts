import { hueSaturation, levels, whiteBalance } from './controls.ts';
import { convertColourFilter, setColourTags } from './convert.ts';

export const COLOUR = [hueSaturation, levels, whiteBalance, setColourTags, convertColourFilter];
