import { expect, test } from 'vitest';
import { randomFrom } from '../../filters/damage/faults.ts';
import { cosine, packEmbedding, unfoldedWidth } from './embedding.ts';

const stored = (embedding, width) => Float32Array.from(packEmbedding(Float32Array.from(embedding), width));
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

test.each([512, 768])('unfolded, %i numbers tell two close subjects apart through heavy damage', (length) => {
  for (let seed = 0; seed < 50; seed++) {
    const random = randomFrom(seed);
    const moved = (from, spread) => from.map((value) => value + random(-spread, spread));
    // Cosines as SigLIP's: 0.98 between clean frames of a scene, and 0.7 with a badly damaged one.
    const own = moved(new Array(length).fill(0), 1);
    const [damaged, other] = [moved(own, 1), moved(own, 0.2)];
    const exact = (clean) => dot(damaged, clean) / Math.sqrt(dot(damaged, damaged) * dot(clean, clean));
    const kept = (clean) => cosine(...[damaged, clean].map((embedding) => stored(embedding, unfoldedWidth(length))));
    expect(Math.abs(kept(own) - kept(other) - (exact(own) - exact(other)))).toBeLessThan(0.002);
  }
});

test('keeps no more than 768 bytes of an embedding', () => {
  expect([24, 512, 768, 1152].map(unfoldedWidth)).toEqual([8, 171, 256, 256]);
});

test('stores what the cache of earlier visits holds', () => {
  expect([...stored([1, 0.5, 0.25, -1]).subarray(0, 3)]).toEqual([0x20c17f, 0x7f, 0]);
});

test('finds an empty embedding like nothing', () => {
  expect(cosine(stored([0, 0]), stored([1, 2]))).toBe(0);
});
