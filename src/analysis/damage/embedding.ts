// An embedding as the survey keeps it: signed bytes, three to a float, which holds 24 bits exactly.

/** In floats: 96 bytes, for a scorer that names no width of its own. */
export const EMBEDDING_WIDTH = 32;
const WIDEST = 256;

/**
 * The floats that keep an embedding unfolded, up to 768 numbers. CLIP's need that: damage moves a frame farther than a
 * change of subject does, and the error of folding grows with distance, so it can outweigh the subject.
 */
export const unfoldedWidth = (length: number): number => Math.min(Math.ceil(length / 3), WIDEST);

/** A sign that looks random, and is the same in every run. */
const signOf = (index: number): number => (Math.imul(Math.imul(index, index), 0x9e3779b1) < 0 ? -1 : 1);

/** An embedding too long for the width is folded with random signs (a count sketch), which nearly keeps its angles. */
export function packEmbedding(embedding: Float32Array, width = EMBEDDING_WIDTH): number[] {
  const folded = new Float32Array(3 * width);
  embedding.forEach((value, index) => (folded[index % folded.length] += signOf(index) * value));
  const largest = Math.max(...folded.map(Math.abs));
  const byte = (index: number): number => Math.round((127 * folded[index]) / largest) & 0xff;
  return Array.from({ length: width }, (_, k) => byte(3 * k) | (byte(3 * k + 1) << 8) | (byte(3 * k + 2) << 16));
}

/** Of two packed embeddings of one width. It is 0 if either is empty. */
export function cosine(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [product, squaresA, squaresB] = [0, 0, 0];
  for (let k = 0; k < a.length; k++) {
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
