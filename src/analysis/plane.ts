import type { Footage } from '../graph/footage.ts';
import { isChroma, type Size } from '../graph/format.ts';
import { codeScale, type Picture, picturePlanes, sampleBytes } from '../graph/picture.ts';

export const BLACK = 16;
export const WHITE = 235;

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

interface Storage {
  readonly samples: Uint8Array | Uint16Array;
  /** A stored integer times `gain`, plus `offset`, is its level. */
  readonly gain: number;
  readonly offset: number;
}

/**
 * A view of one plane that reads in limited-range 8-bit levels, whatever the coding.
 * Nothing is converted ahead, so a measurement costs what it reads and not what the picture holds.
 */
export class Plane implements Size {
  constructor(
    private readonly storage: Storage,
    readonly width: number,
    readonly height: number,
    private readonly origin = 0,
    private readonly across = 1,
    private readonly down = width,
  ) {}

  at(x: number, y: number): number {
    const { samples, gain, offset } = this.storage;
    return samples[this.origin + x * this.across + y * this.down] * gain + offset;
  }

  /** An area's levels, row after row. */
  read({ x, y, width, height }: Area): Float32Array {
    const levels = new Float32Array(width * height);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) levels[row * width + column] = this.at(x + column, y + row);
    }
    return levels;
  }

  /** The mean of `count` samples of row `y`, from `x` on. */
  rowMean(x: number, y: number, count: number): number {
    const { samples, gain, offset } = this.storage;
    let sum = 0;
    for (let k = 0, at = this.origin + x * this.across + y * this.down; k < count; k++, at += this.across) {
      sum += samples[at];
    }
    return (sum / count) * gain + offset;
  }

  /** Fills `target`, whose rows are `width` long, with the mean level of the area under each sample, plus `lift`. */
  squeeze(target: Float32Array, width: number, lift = 0): void {
    const { samples, gain, offset } = this.storage;
    const { origin, across, down, width: columns } = this;
    const [height, run] = [target.length / width, columns / width];
    const sums = new Float64Array(columns + 2);
    target.fill(offset + lift);
    for (let row = 0; row < height; row++) {
      const top = Math.floor((row * this.height) / height);
      const end = Math.max(top + 1, Math.floor(((row + 1) * this.height) / height));
      const weight = gain / run / (end - top);
      for (let y = top; y < end; y++) {
        for (let x = 0, sum = 0, at = origin + y * down; x < columns; x++, at += across)
          sums[x + 1] = sum += samples[at];
        for (let x = 0, before = 0; x < width; x++) {
          const edge = (x + 1) * run;
          const whole = edge | 0;
          const sum = sums[whole] + (edge - whole) * (sums[whole + 1] - sums[whole]);
          target[row * width + x] += (sum - before) * weight;
          before = sum;
        }
      }
    }
  }

  /** The even (0) or odd (1) rows. */
  field(parity: number): Plane {
    const { storage, width, height, origin, across, down } = this;
    return new Plane(storage, width, (height + 1 - parity) >> 1, origin + parity * down, across, 2 * down);
  }

  transposed(): Plane {
    return new Plane(this.storage, this.height, this.width, this.origin, this.down, this.across);
  }

  upsideDown(): Plane {
    const { storage, width, height, origin, across, down } = this;
    return new Plane(storage, width, height, origin + (height - 1) * down, across, -down);
  }
}

/** Luma, then Cb and Cr if there is colour. */
export type Frame = readonly Plane[];

/** Consecutive frames, at least one. */
export type Run = readonly Frame[];

export function frameOf(picture: Picture, { format, coding }: Pick<Footage, 'format' | 'coding'>): Frame {
  const bytes = sampleBytes(coding);
  const { buffer, byteOffset, length } = picture.byteOffset % bytes === 0 ? picture : new Uint8Array(picture);
  const samples = bytes === 2 ? new Uint16Array(buffer, byteOffset, length / 2) : picture;
  const planes = picturePlanes(format, coding).map(({ width, height, offset: start }, index) => {
    const stored = codeScale(format, coding, index);
    const [zero, span] = isChroma(format, index) ? [128, 224] : [BLACK, WHITE - BLACK];
    const gain = span / stored.gain;
    return new Plane({ samples, gain, offset: zero - stored.offset * gain }, width, height, start / bytes);
  });
  // Green stands in for the luma of an RGB picture.
  return format.layout === 'rgb' ? [planes[1]] : planes;
}

/** At most `most` starts, evenly spread, of stretches of `size` that fit between `from` and `to` without overlap. */
export function spread(from: number, to: number, size: number, most: number): number[] {
  const count = Math.max(0, Math.min(most, Math.floor((to - from) / size)));
  return Array.from({ length: count }, (_, k) => from + Math.floor(((k + 0.5) * (to - from)) / count - size / 2));
}
