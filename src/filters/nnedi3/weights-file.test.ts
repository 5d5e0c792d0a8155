import { expect, test } from 'vitest';
import { readWeights } from './weights-file.ts';

test('a file of another size is refused', async () => {
  await expect(readWeights(new Blob(['<html>']))).rejects.toThrow(/13,574,928 bytes.*this one has 6\./);
});

test.each([NaN, -Infinity, 1e20])('a file that holds %d is refused', async (value) => {
  const floats = new Float32Array(3_393_732).with(1000, value);
  await expect(readWeights(new Blob([floats]))).rejects.toThrow('byte 4000 starts no weight');
});
