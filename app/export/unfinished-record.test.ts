import { expect, test } from 'vitest';
import sample from './samples/version-1.json?raw';
import { readRecord } from './unfinished-record.ts';

test('a record of version 1 still reads', () => {
  expect(readRecord(sample)).toEqual(JSON.parse(sample));
});

test.each([
  ['is cut short', sample.slice(0, 100)],
  ['is of another version', sample.replace('"version": 1', '"version": 2')],
  ['names an unknown filter', sample.replace('remove_grain', 'remove_rain')],
])('a record that %s does not', (_, text) => {
  expect(readRecord(text)).toBeUndefined();
});
