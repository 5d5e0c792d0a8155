import { bwdif } from './bwdif.ts';
import { setFieldOrder } from './set-order.ts';

export const FIELDS = [bwdif, setFieldOrder];
