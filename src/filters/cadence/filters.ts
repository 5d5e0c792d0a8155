import { removeDuplicates } from './duplicates.ts';
import { inverseTelecine } from './telecine.ts';

export const CADENCE = [inverseTelecine, removeDuplicates];
