import { mcDeinterlace } from './deinterlace.ts';
import { dejitter } from './dejitter.ts';
import { mcDenoise } from './denoise.ts';
import { repairDropouts } from './dropouts.ts';

export const MOTION = [mcDeinterlace, mcDenoise, repairDropouts, dejitter];
