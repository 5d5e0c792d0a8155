import { blur } from './blur.ts';
import { convolution } from './convolution.ts';
import { limitFilter } from './limit.ts';
import { medianBlur } from './median.ts';

export const BLUR = [blur, medianBlur, limitFilter, convolution];
