import { scale, shift } from './scale.ts';

export const SCALE = [scale, shift];
