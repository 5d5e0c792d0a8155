import { bwdif } from './bwdif.ts';
import { eedi2 } from './eedi2.ts';
import { eedi3 } from './eedi3.ts';
import { withMixedScans } from './mixed-scans.ts';
import { sangnom } from './sangnom.ts';
import { separateFields, weave } from './separate.ts';
import { setFieldOrder } from './set-order.ts';

export const FIELDS = [withMixedScans(bwdif), eedi3, eedi2, sangnom, setFieldOrder, separateFields, weave];
