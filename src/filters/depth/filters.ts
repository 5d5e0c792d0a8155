import { depth } from './depth.ts';

export const DEPTH = [depth];
