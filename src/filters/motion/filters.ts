import { withMixedScans } from '../fields/mixed-scans.ts';
import { deflag } from './deflag.ts';
import { mcDeinterlace } from './deinterlace.ts';
import { dejitter } from './dejitter.ts';
import { mcDenoise } from './denoise.ts';
import { repairDropouts } from './dropouts.ts';
import { estimateMotion } from './estimate.ts';

export const MOTION = [withMixedScans(mcDeinterlace), mcDenoise, repairDropouts, dejitter, deflag, estimateMotion];
