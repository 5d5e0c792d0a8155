/** A fraction in lowest terms: a frame rate or a pixel aspect. */
export type Ratio = readonly [numerator: number, denominator: number];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export function ratio(numerator: number, denominator: number): Ratio {
  const common = gcd(numerator, denominator);
  return [numerator / common, denominator / common];
}

export const times = (a: Ratio, b: Ratio): Ratio => ratio(a[0] * b[0], a[1] * b[1]);

export const valueOf = ([numerator, denominator]: Ratio): number => numerator / denominator;
