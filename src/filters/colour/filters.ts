import { hueSaturation, levels, whiteBalance } from './controls.ts';

export const COLOUR = [hueSaturation, levels, whiteBalance];
