// An embedding as the survey keeps it: 96 signed bytes, three to a float, which holds 24 bits exactly.

const DIMENSIONS = 96;
export const EMBEDDING_WIDTH = DIMENSIONS / 3;

/** A sign that looks random, and is the same in every run. */
const signOf = (index: number): number => (Math.imul(Math.imul(index, index), 0x9e3779b1) < 0 ? -1 : 1);

/** A longer embedding is folded with random signs (a count sketch), which nearly keeps its angles. */
export function packEmbedding(embedding: Float32Array): number[] {
  const folded = new Float32Array(DIMENSIONS);
  embedding.forEach((value, index) => (folded[index % DIMENSIONS] += signOf(index) * value));
  const largest = Math.max(...folded.map(Math.abs));
  const byte = (index: number): number => Math.round((127 * folded[index]) / largest) & 0xff;
  return Array.from(
    { length: EMBEDDING_WIDTH },
    (_, k) => byte(3 * k) | (byte(3 * k + 1) << 8) | (byte(3 * k + 2) << 16),
  );
}

/** Of two packed embeddings. It is 0 if either is empty. */
export function cosine(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [product, squaresA, squaresB] = [0, 0, 0];
  for (let k = 0; k < EMBEDDING_WIDTH; k++) {
    for (let shift = 8; shift <= 24; shift += 8) {
      const x = (a[k] << shift) >> 24;
      const y = (b[k] << shift) >> 24;
      product += x * y;
      squaresA += x * x;
      squaresB += y * y;
    }
  }
  return product / Math.sqrt(squaresA * squaresB) || 0;
}
