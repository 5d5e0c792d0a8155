import { withMixedScans } from '../fields/mixed-scans.ts';
import { mcDeinterlace } from './deinterlace.ts';
import { dejitter } from './dejitter.ts';
import { mcDenoise } from './denoise.ts';
import { repairDropouts } from './dropouts.ts';

export const MOTION = [withMixedScans(mcDeinterlace), mcDenoise, repairDropouts, dejitter];
