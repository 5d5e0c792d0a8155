import { clense } from './clense.ts';
import { removeGrain, repair } from './remove-grain.ts';
import { verticalCleaner } from './vertical-cleaner.ts';

export const RANK = [clense, removeGrain, repair, verticalCleaner];
