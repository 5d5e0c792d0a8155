import { delinearize, linearize } from './light.ts';
import { resample } from './resample.ts';
import { bob, scale, shift, supersample } from './scale.ts';

export const SCALE = [scale, supersample, shift, bob, resample, linearize, delinearize];
