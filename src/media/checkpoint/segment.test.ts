import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packSegment, unpackSegment } from './segment.ts';

const sample = new Uint8Array(readFileSync(new URL('samples/version-1.segment', import.meta.url)));

test('a segment of version 1 still reads, and is written the same', () => {
  const setup = { codec: 'avc1.64001f', description: Uint8Array.of(1, 0x64, 0, 0x1f) };
  const packet = (n, key, text) => ({ n, key, data: new TextEncoder().encode(text), setup });
  const packets = [packet(250, true, 'IIIII'), packet(252, false, 'PPP'), packet(251, false, 'BB')];
  const segment = { packets, run: 0, warnings: ['The sound is damaged at 0:03.'] };
  expect(unpackSegment(sample)).toEqual(segment);
  expect(packSegment(segment)).toEqual(sample);
});

test('one that is cut short is never taken for whole', () => {
  for (let length = 0; length < sample.length; length++) expect(unpackSegment(sample.slice(0, length))).toBeUndefined();
});

test('one that is altered is read or turned down, and never throws', () => {
  const property = fc.property(fc.nat(sample.length - 1), fc.nat(255), (at, byte) => {
    expect(unpackSegment(sample.with(at, byte))?.packets.length).toBeOneOf([3, undefined]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
