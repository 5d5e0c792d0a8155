import { nnedi3 } from './nnedi3.ts';

export const NNEDI3 = [nnedi3];
