import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { RedisAddress } from './address.ts';

test('reads every part of an address, and shows only its host and port', () => {
  const address = new RedisAddress('rediss://me:se%2Fcret@100%@[::1]:7000/3');
  expect(address.options()).toEqual({
    host: '::1',
    port: 7000,
    db: 3,
    username: 'me',
    password: 'se/cret@100%',
    tls: {},
  });
  expect(String(address)).toBe('[::1]:7000');
  expect(inspect(address) + JSON.stringify(address) + address.withoutPassword("unknown 'se/cret@100%'")).not.toContain(
    'cret',
  );
});

test.each([
  'secret',
  'host:6379',
  'http://:secret@host',
  'redis://me:12/secret@host',
  'redis://me:12#secret@host',
  'redis://host?password=secret',
])('%s is refused, and not repeated', (text) => {
  expect(() => new RedisAddress(text)).toThrow(/^--redis must be an address(?!.*secret)/);
});
