import { clense } from './clense.ts';
import { removeGrain } from './remove-grain.ts';

export const RANK = [clense, removeGrain];
