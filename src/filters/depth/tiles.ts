// Tiles of dither noise. Each is a square whose side is a power of two, and holds every rank once, row after row.
import { type Channel, channelsOf } from '../../graph/channel.ts';

/** A sample this near to a code is taken to lie on it, and no dither moves it. Floats are this exact at 16 bits. */
export const ON_CODE = 1 / 64;

/** Bayer's matrix: the lowest bits of a place give the highest bits of its rank. */
export function bayer(side: number): number[] {
  return Array.from({ length: side * side }, (_, index) => {
    const [x, y] = [index % side, Math.floor(index / side)];
    let rank = 0;
    for (let bit = 1; bit < side; bit *= 2) rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);
    return rank;
  });
}

const SIGMA = 1.5;
const REACH = 8;
const SEEDED_SHARE = 0.1;

/** Dots on a torus, and how crowded each place is by them. */
class Dots {
  private readonly isDot: Uint8Array;
  /** In whole numbers, so that no engine's rounding can break a tie differently. */
  private readonly crowding: Int32Array;

  constructor(private readonly side: number) {
    this.isDot = new Uint8Array(side * side);
    this.crowding = new Int32Array(side * side);
  }

  toggle(place: number): number {
    const { side, isDot, crowding } = this;
    isDot[place] ^= 1;
    const sign = isDot[place] ? 1 : -1;
    const [x, y] = [place % side, Math.floor(place / side)];
    for (let down = -REACH; down <= REACH; down++) {
      for (let across = -REACH; across <= REACH; across++) {
        const weight = Math.round(2 ** 24 * Math.exp(-(across ** 2 + down ** 2) / (2 * SIGMA ** 2)));
        crowding[((y + down) & (side - 1)) * side + ((x + across) & (side - 1))] += sign * weight;
      }
    }
    return place;
  }

  /** Removes the most crowded dot, and returns its place. */
  thinCluster(): number {
    return this.toggle(this.extreme(1));
  }

  /** Puts a dot in the least crowded gap, and returns its place. */
  fillVoid(): number {
    return this.toggle(this.extreme(0));
  }

  private extreme(state: 0 | 1): number {
    const { isDot, crowding } = this;
    const sign = state ? 1 : -1;
    let [best, most] = [0, -Infinity];
    for (let place = 0; place < isDot.length; place++) {
      if (isDot[place] === state && sign * crowding[place] > most) [best, most] = [place, sign * crowding[place]];
    }
    return best;
  }
}

/** Blue noise, by Ulichney's void-and-cluster method. */
export function voidAndCluster(side: number): number[] {
  const area = side * side;
  const seeds = new Set<number>();
  // Park and Miller's generator.
  for (let state = 1; seeds.size < SEEDED_SHARE * area;) seeds.add((state = (state * 48271) % (2 ** 31 - 1)) % area);

  const dots = new Dots(side);
  for (const place of seeds) dots.toggle(place);
  while (dots.thinCluster() !== dots.fillVoid());

  const seeded = Array.from(seeds, () => dots.thinCluster()).reverse();
  for (const place of seeded) dots.toggle(place);
  const order = [...seeded, ...Array.from({ length: area - seeds.size }, () => dots.fillVoid())];
  const ranks = new Array<number>(area);
  order.forEach((place, rank) => (ranks[place] = rank));
  return ranks;
}

/** The ranks as a plane of noise within half a code, made when first needed. */
function tile(name: string, side: number, rank: (side: number) => number[]): Channel {
  let noise: Float32Array<ArrayBuffer> | undefined;
  const make = (): Float32Array<ArrayBuffer> =>
    Float32Array.from(rank(side), (n) => (1 - 2 * ON_CODE) * ((n + 0.5) / side ** 2 - 0.5));
  const outputs = [{ width: side, height: side }];
  return channelsOf({ name, key: name, outputs, load: () => Promise.resolve([(noise ??= make())]) }, 1)[0];
}

export const BAYER = tile('bayer', 16, bayer);
export const BLUE_NOISE = tile('blue_noise', 64, voidAndCluster);
