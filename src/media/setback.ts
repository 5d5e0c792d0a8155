import { Refusal } from '../graph/refusal.ts';

/** A failure that may pass if the work is done again, such as the browser taking back an encoder. */
export class Setback extends Refusal {}
