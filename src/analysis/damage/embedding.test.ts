import { expect, test } from 'vitest';
import { randomFrom } from '../../filters/damage/faults.ts';
import { cosine, packEmbedding } from './embedding.ts';

const stored = (embedding) => Float32Array.from(packEmbedding(Float32Array.from(embedding)));
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

test.each([
  [88, 0.003],
  [512, 0.03],
])('keeps the angle between like embeddings of %i numbers', (length, tolerance) => {
  for (let seed = 0; seed < 20; seed++) {
    const random = randomFrom(seed);
    const a = Array.from({ length }, () => random(-1, 1));
    const b = a.map((value) => value + random(-0.3, 0.3));
    const exact = dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
    expect(Math.abs(cosine(stored(a), stored(b)) - exact)).toBeLessThan(tolerance);
  }
});

test('stores what the cache of earlier visits holds', () => {
  expect([...stored([1, 0.5, 0.25, -1]).subarray(0, 3)]).toEqual([0x20c17f, 0x7f, 0]);
});

test('finds an empty embedding like nothing', () => {
  expect(cosine(stored([0, 0]), stored([1, 2]))).toBe(0);
});
