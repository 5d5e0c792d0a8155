import { expect, test } from 'vitest';
import { inTapeOrder } from './file-order.ts';

test.each([
  ['tape.avi', 'tape-2.avi', 'Tape-10.avi'],
  ['capture.avi', 'capture.01.avi', 'capture.02.avi'],
  ['VTS_01_1.VOB', 'VTS_01_2.VOB', 'VTS_02_1.VOB'],
  ['tape.ts.001', 'tape.ts.002', 'tape.ts.010'],
])('%s comes before %s and %s', (...names) => {
  const files = names.map((name) => ({ name }));
  expect(inTapeOrder(files.toReversed())).toEqual(files);
});
