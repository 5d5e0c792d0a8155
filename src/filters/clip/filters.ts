import { crop } from './crop.ts';

export const CLIP = [crop];
