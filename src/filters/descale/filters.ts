import { descale } from './descale.ts';
import { rescale } from './rescale.ts';

export const DESCALE = [descale, rescale];
