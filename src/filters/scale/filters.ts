import { bob, scale, shift, supersample } from './scale.ts';

export const SCALE = [scale, supersample, shift, bob];
