import { repairDamage } from './repair.ts';
import { simulateTape } from './simulate.ts';

export const DAMAGE = [repairDamage, simulateTape];
