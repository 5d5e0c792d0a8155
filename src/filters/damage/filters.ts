import { simulateTape } from './simulate.ts';

export const DAMAGE = [simulateTape];
