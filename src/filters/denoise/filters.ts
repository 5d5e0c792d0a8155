import { denoise } from './denoise.ts';

export const DENOISE = [denoise];
