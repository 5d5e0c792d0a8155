import { learnedRepair } from './learned.ts';
import { repairDamage } from './repair.ts';
import { simulateTape } from './simulate.ts';

export const DAMAGE = [repairDamage, learnedRepair, simulateTape];
